import type { LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

interface MenuProps {
  trigger: ReactElement;
  align?: 'start' | 'end';
  children: ReactNode;
}

export function Menu({ trigger, align = 'start', children }: MenuProps) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align={align} sideOffset={4} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface ItemProps {
  title: string;
  detail?: string;
  icon?: LucideIcon;
  disabled?: boolean;
  onSelect: () => void;
}

export function MenuItem({ title, detail, icon: Icon, ...item }: ItemProps) {
  return (
    <DropdownMenu.Item className="menu-item" textValue={title} {...item}>
      {Icon && <Icon size={15} aria-hidden />}
      <span>
        {title}
        {detail && <small>{detail}</small>}
      </span>
    </DropdownMenu.Item>
  );
}

export function MenuHeading({ children }: { children: ReactNode }) {
  return <DropdownMenu.Label className="menu-heading">{children}</DropdownMenu.Label>;
}

import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  open: boolean;
  onToggle: () => void;
  /** A button that shows while the section is open. */
  children?: ReactNode;
}

export function SectionHeading({ title, open, onToggle, children }: Props) {
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <div className="sidebar-heading sidebar-title">
      <h2>
        <button aria-expanded={open} onClick={onToggle}>
          <Chevron size={14} aria-hidden />
          {title}
        </button>
      </h2>
      {open && children}
    </div>
  );
}

import { Link } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useState } from 'react';
import { linkTo } from '../address/address';
import { pause } from '../playback/playhead';
import { useScenario } from '../state/scenario';
import './share.css';
import { SharePanel } from './SharePanel';

export function ShareButton() {
  /** What was last put on the clipboard; `null` if the browser refused. */
  const [copied, setCopied] = useState<string | null>('');
  async function copy(text: string) {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      setCopied(null);
    }
  }
  function onOpenChange(open: boolean) {
    if (!open) return;
    pause();
    void copy(linkTo(useScenario.getState()));
  }
  return (
    <Popover.Root onOpenChange={onOpenChange}>
      <Popover.Trigger className="button primary">
        <Link size={15} aria-hidden />
        <span>Share</span>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="card share"
          aria-label="Send this view"
          align="end"
          sideOffset={6}
          collisionPadding={8}
        >
          <SharePanel copied={copied} copy={(text) => void copy(text)} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

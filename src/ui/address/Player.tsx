import { ExternalLink } from 'lucide-react';
import type { MouseEvent } from 'react';
import { Caption } from '../explain/Caption';
import { Heading } from '../header/Heading';
import { FileInput } from '../import/FileInput';
import { useKeyScope } from '../keys/scope';
import { Legend } from '../panes/Legend';
import { Panes } from '../panes/Panes';
import { Transport } from '../playback/Transport';
import { useScenario } from '../state/scenario';
import { linkTo } from './address';

function pointAtScenario({ currentTarget }: MouseEvent<HTMLAnchorElement>): void {
  currentTarget.href = linkTo(useScenario.getState());
}

/** The schedules and the means to step through them, and nothing else. */
export function Player() {
  useKeyScope({ schedules: true });
  return (
    <main className="stage" tabIndex={-1}>
      <h1 className="unseen">Backfill Lab</h1>
      <Heading />
      <Panes />
      <Legend />
      <Caption />
      <div className="bar drawer-bar">
        <Transport />
        <a
          className="icon-button"
          href="./"
          target="_blank"
          aria-label="Open in Backfill Lab"
          title="Open in Backfill Lab"
          onClick={pointAtScenario}
        >
          <ExternalLink size={16} aria-hidden />
        </a>
      </div>
      <FileInput hidden />
    </main>
  );
}

import { useEffect } from 'react';
import { scenarioOfExample, type Example } from '../../../lessons/example';
import { PAPER_EXAMPLES } from '../../../lessons/paper-examples';
import { PAPERS, type PaperId } from '../../../policies/framework/definition/citations';
import { POLICIES } from '../../../policies/registry';
import { CAVEATS, VERDICTS } from '../../../reproduction/framework/verdicts';
import { EXPERIMENTS } from '../../../reproduction/registry';
import { useStoredCount } from '../../state/storage/stored-traces';
import { useTheme } from '../../state/theme';
import { framedLinkTo } from '../../workers/opening/address';
import { openExample } from '../../workers/opening/open';
import { findLogs } from './logs';
import { TrialView } from './TrialView';

/** The example is in a frame, so that it leaves the user's own trace open. */
function WorkedExample({ example }: { example: Example }) {
  const theme = useTheme(({ name }) => name);
  return (
    <section className="sheet worked" aria-label={example.title}>
      <div>
        <h3>{example.title}</h3>
        <p className="muted">{example.summary}</p>
        <span className="spacer" />
        <button className="link" onClick={() => void openExample(example)}>
          Open in Explore
        </button>
      </div>
      <iframe
        key={theme}
        title={`Worked example: ${example.title}`}
        loading="lazy"
        src={framedLinkTo(scenarioOfExample(example))}
      />
    </section>
  );
}

export function PaperArticle({ paper }: { paper: PaperId }) {
  const { title, authors, departures } = PAPERS[paper];
  const { summary, idea, trials } = EXPERIMENTS[paper];
  const stored = useStoredCount();
  useEffect(() => {
    let wanted = true;
    void findLogs(
      trials.flatMap(({ log }) => log ?? []),
      () => wanted,
    );
    return () => {
      wanted = false;
    };
  }, [stored, trials]);
  const policies = POLICIES.filter(({ papers }) => papers.includes(paper));
  return (
    <article className="article">
      <header>
        <h2>{title}</h2>
        <p className="muted">{authors}</p>
      </header>
      <p className="sheet prose">
        <strong>What reproduces.</strong> {summary}
      </p>
      {idea.map((paragraph) => (
        <p key={paragraph} className="prose">
          {paragraph}
        </p>
      ))}
      <h2>Step through it</h2>
      {PAPER_EXAMPLES.filter((example) => example.paper === paper).map((example) => (
        <WorkedExample key={example.title} example={example} />
      ))}
      <h2>Its experiments, run again</h2>
      {trials.map((trial, index) => (
        <TrialView key={index} {...{ paper, index, trial }} />
      ))}
      <dl className="verdict-key">
        {Object.entries({ ...VERDICTS, ...CAVEATS }).map(([verdict, meaning]) => (
          <div key={verdict}>
            <dt className="verdict" data-verdict={verdict}>
              {verdict}
            </dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
      <h2>Where we depart from it</h2>
      <ul className="prose">
        {departures.map((text) => (
          <li key={text}>
            {text.split('`').map((part, i) => (i % 2 ? <code key={i}>{part}</code> : part))}
          </li>
        ))}
      </ul>
      <p className="muted">Its policies here: {policies.map(({ id }) => id).join(', ')}.</p>
    </article>
  );
}

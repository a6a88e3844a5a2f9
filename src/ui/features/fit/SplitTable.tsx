import type { MeanWaits } from '../../../analysis/record/agreement';
import { counted, formatDuration } from '../../../base/format';
import { toMs } from '../../../base/units';
import type { FitReport } from '../../../sweep/fit/fit';
import { useVocabulary } from '../../state/vocabulary';

function Row({ title, before, after }: { title: string; before: MeanWaits; after: MeanWaits }) {
  return (
    <tr>
      <th scope="row" title={counted(after.jobs, 'job')}>
        {title}
      </th>
      {[after.recorded, before.simulated, after.simulated].map((wait, i) => (
        <td key={i}>{formatDuration(toMs(wait))}</td>
      ))}
    </tr>
  );
}

/** The mean waits of the second half, by size and by partition. */
export function SplitTable({ report }: { report: FitReport }) {
  const [before, after] = [report.before.secondHalf, report.after.secondHalf];
  const { inUnit } = useVocabulary();
  const splits = [
    ['bySize', inUnit('By processors')],
    ['byPartition', 'By partition'],
  ] as const;
  return (
    <div className="fit-split" tabIndex={0}>
      <table aria-label="Mean wait in the second half">
        <thead>
          <tr>
            {['Second half', 'Recorded', 'Before', 'After'].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <Row title="All jobs" {...{ before, after }} />
        </tbody>
        {splits
          .filter(([split]) => after[split].length > 0)
          .map(([split, title]) => (
            <tbody key={split}>
              <tr>
                <th scope="rowgroup" colSpan={4} className="muted">
                  {title}
                </th>
              </tr>
              {after[split].map((each, i) => (
                <Row key={each.name} title={each.name} before={before[split][i]} after={each} />
              ))}
            </tbody>
          ))}
      </table>
    </div>
  );
}

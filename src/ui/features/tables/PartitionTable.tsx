import { useCallback } from 'react';
import type { MachineFigures, PartFigures } from '../../../analysis/metrics/by-partition';
import { formatAs } from '../../../analysis/metrics/metrics';
import { counted } from '../../../base/format';
import { RESOURCES, type Resource } from '../../../workload/machine/resources';
import { useFigureOptions } from '../../state/figures';
import { idsIn, useFinished } from '../../state/finished';
import { usePanes } from '../../state/panes';
import { askChart } from '../../workers/queries/use-chart';
import { useAnswer } from '../../workers/use-answer';

const partsOf = (
  figures: MachineFigures | null | undefined,
): (PartFigures & { partition?: string })[] =>
  figures ? [figures.all, ...(figures.partitions.length > 1 ? figures.partitions : [])] : [];

interface Row {
  title: string;
  value: (part: PartFigures) => string;
  recorded?: number;
}

const rowsOf = ({ recordedMeanWait, utilisation }: PartFigures): Row[] => [
  {
    title: 'Mean wait',
    value: (part) => formatAs('seconds', part.meanWait),
    recorded: recordedMeanWait,
  },
  { title: 'Longest wait', value: (part) => formatAs('seconds', part.maxWait) },
  ...(Object.keys(utilisation) as Resource[]).map((resource) => ({
    title: `${RESOURCES[resource]} in use`,
    value: (part: PartFigures) => formatAs('share', part.utilisation[resource] ?? NaN),
  })),
];

export function PartitionTable() {
  const panes = usePanes();
  const options = useFigureOptions();
  const finished = useFinished();
  const { answer, fresh } = useAnswer(
    useCallback(async () => {
      const asked = idsIn(finished).map(
        async (id) => [id, await askChart(id, 'byPartition', [options])] as const,
      );
      return new Map(await Promise.all(asked));
    }, [finished, options]),
  );
  // The record knows of no resource but processors, so a simulated pane gives the rows if one can.
  const simulatedFirst = panes.toSorted(
    (a, b) => +!!a.policy.definition.recordOf - +!!b.policy.definition.recordOf,
  );
  const parts = partsOf(simulatedFirst.map(({ id }) => answer?.get(id)).find(Boolean));
  // On nodes that it counts as one pool, the recorded pane has no parts.
  const hasOwnColumn = panes.some(
    ({ id, policy }) => policy.definition.recordOf && answer?.get(id),
  );
  const hasRecorded = parts[0]?.recordedMeanWait !== undefined && !hasOwnColumn;
  return (
    <div className="table-scroller" tabIndex={0}>
      <table
        className="data-table metrics-table"
        aria-label="Metrics by partition"
        aria-busy={!fresh}
      >
        <thead>
          <tr>
            <th>Metric</th>
            {panes.map((pane) => (
              <th key={pane.id}>{pane.name}</th>
            ))}
            {hasRecorded && <th>Recorded</th>}
            <th className="metric-definition">
              Use is of a partition’s nodes, whoever’s jobs hold them.
            </th>
          </tr>
        </thead>
        <tbody>
          {parts.flatMap((part, place) =>
            rowsOf(part).map(({ title, value, recorded = NaN }, row) => (
              <tr key={`${place} ${title}`}>
                <th scope="row">
                  <strong>{part.partition ?? 'Machine'}:</strong> {title}
                </th>
                {panes.map(({ id }) => {
                  const own = partsOf(answer?.get(id))[place];
                  return <td key={id}>{own ? value(own) : '–'}</td>;
                })}
                {hasRecorded && <td>{formatAs('seconds', recorded)}</td>}
                <td className="metric-definition">{row === 0 && counted(part.jobs, 'job')}</td>
              </tr>
            )),
          )}
        </tbody>
      </table>
    </div>
  );
}

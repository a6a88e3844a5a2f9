import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState } from 'react';
import type { PairedMetric } from '../../../analysis/compare/job-results';
import {
  describeInterval,
  INTERVAL_TITLE,
  signed,
  VERDICT_TITLES,
} from '../../../analysis/compare/words';
import { METRICS } from '../../../analysis/metrics/metrics';
import type { Pane } from '../../../scenario/scenario';
import type { TriedRow } from '../../../sweep/changes/ranking';
import { describePayers, describeShare, describeWorth } from '../../../sweep/changes/words';
import { useScenario } from '../../state/scenario';
import { openRow } from './open-row';

/** The range of differences that the bars cover. Every row has the same, so that they can be compared. */
type Scale = [low: number, high: number];

function scaleFor(rows: TriedRow[]): Scale {
  const ends = rows.flatMap(({ effect: { paired } }) => [
    paired.interval?.low ?? paired.difference,
    paired.interval?.high ?? paired.difference,
  ]);
  const low = Math.min(0, ...ends);
  // One ruinous change would squeeze all the gains into a corner.
  return [low, Math.min(Math.max(0, ...ends), low < 0 ? -low : Infinity)];
}

function IntervalBar({ row, scale: [low, high] }: { row: TriedRow; scale: Scale }) {
  const { interval, difference } = row.effect.paired;
  const at = (value: number) => `${4 + (92 * (Math.min(value, high) - low)) / (high - low || 1)}%`;
  return (
    <svg className="ranking-bar" aria-hidden>
      <line x1={at(0)} x2={at(0)} y2="100%" className="zero" />
      {interval && <line x1={at(interval.low)} x2={at(interval.high)} y1="50%" y2="50%" />}
      {difference <= high ? (
        <circle cx={at(difference)} cy="50%" r={4} />
      ) : (
        <text x="100%" y="50%">
          ▶
        </text>
      )}
    </svg>
  );
}

interface RowProps {
  row: TriedRow;
  rank: number;
  today: Pane;
  metric: PairedMetric;
  scale: Scale;
  isAwaited: boolean;
}

function Row({ row, rank, today, metric, scale, isAwaited }: RowProps) {
  const { spec, title, effect, slurm } = row;
  const { verdict, difference } = effect.paired;
  const { names, counts } = useScenario(({ trace }) => trace);
  const isOpen = useScenario(({ panes, compared }) =>
    panes.some((pane) => pane.id === compared && pane.spec === spec),
  );
  const [showsLines, setShowsLines] = useState(false);
  const Chevron = showsLines ? ChevronDown : ChevronRight;
  const tone = verdict === 'better' || verdict === 'worse' ? verdict : 'muted';
  return (
    <tbody aria-current={isOpen}>
      <tr>
        <th scope="row">
          <span className="ranking-rank muted">{rank}</span>
          <button
            className="link"
            title="Show this change in a pane, next to today’s"
            onClick={() => openRow(today, spec)}
          >
            {title}
          </button>
        </th>
        <td className={tone}>
          <strong>{describeShare(effect)}</strong>
          <small>{signed(metric, difference)}</small>
        </td>
        <td className={`ranking-interval ${tone}`}>
          <IntervalBar {...{ row, scale }} />
          <small>
            {effect.paired.interval && `${describeInterval(metric, effect.paired)}: `}
            {VERDICT_TITLES[verdict].toLowerCase()}
          </small>
        </td>
        <td>{isAwaited ? '…' : describeWorth(row, counts)}</td>
        <td className="ranking-payers">{describePayers(metric, effect, names).join(' ')}</td>
        {slurm.length > 0 && (
          <td>
            <button
              className="button quiet"
              aria-expanded={showsLines}
              aria-label={`In Slurm: ${title}`}
              onClick={() => setShowsLines(!showsLines)}
            >
              <Chevron size={14} aria-hidden />
              How
            </button>
          </td>
        )}
      </tr>
      {showsLines && (
        <tr>
          <td colSpan={6}>
            <pre>{slurm.join('\n')}</pre>
          </td>
        </tr>
      )}
    </tbody>
  );
}

interface Props extends Pick<RowProps, 'today' | 'metric'> {
  rows: TriedRow[];
  /** The specs whose worth is still being found. */
  awaited: string[];
}

export function RankingTable({ rows, awaited, today, metric }: Props) {
  const scale = scaleFor(rows);
  return (
    <table className="data-table ranking-table">
      <thead>
        <tr>
          <th scope="col">Change</th>
          <th scope="col">{METRICS[metric].title}</th>
          <th scope="col">{INTERVAL_TITLE}</th>
          <th scope="col">Worth</th>
          <th scope="col">Who pays</th>
          {rows.some(({ slurm }) => slurm.length > 0) && <th scope="col">In Slurm</th>}
        </tr>
      </thead>
      {rows.map((row, i) => (
        <Row
          key={row.spec}
          rank={i + 1}
          isAwaited={awaited.includes(row.spec)}
          {...{ row, today, metric, scale }}
        />
      ))}
    </table>
  );
}

/** What a frame has besides its jobs, on a machine with nodes or separate pools. */
import {
  sizeOfSet,
  union,
  without,
  type Interval,
  type IntervalSet,
} from '../../base/interval-set';
import type { TimeRange } from '../../base/units';
import type { Resource } from '../../workload/machine/resources';
import type { Workload } from '../../workload/workload';
import { bestRows, type Band, type Claim, type Group, type Lanes } from '../layout/lanes';
import { RUN, type Mark } from './marks';
import { trialRows } from './trial';

export interface LaneFrame {
  /** `null` for pools, whose rows are processors. */
  resource: Resource | null;
  groups: Group[];
  /** Empty unless all the nodes are tall enough to be told apart, and their jobs are not summed. */
  nodes: Band[];
  /** Where nodes are down or reserved. */
  closures: (Band & TimeRange)[];
}

const LEAST_PIXELS = 4;

export function laneFrame(
  { resource, rows, groups, lanes }: Lanes,
  { nodeModel }: Workload,
  { range, height }: { range: TimeRange; height: number },
  isStacked: boolean,
): LaneFrame {
  const isVisible = ({ low, high }: Band) => (high - low) * height >= LEAST_PIXELS * rows;
  const shown = lanes.filter(({ low, high }) => low < high);
  const closures = (nodeModel?.closures ?? [])
    .filter(({ from, to }) => from < range.to && to > range.from)
    .flatMap(({ from, to, nodes, reservation }) =>
      union(nodes.map((node): Interval => [lanes[node].low, lanes[node].high]))
        .filter(([low, high]) => low < high)
        .map(([low, high]) => ({
          from,
          to,
          low,
          high,
          label: reservation < 0 ? 'down' : 'reserved',
        })),
    );
  return {
    resource: nodeModel ? resource : null,
    groups: groups.filter(isVisible),
    nodes: nodeModel && !isStacked && shown.every(isVisible) ? shown : [],
    closures,
  };
}

/** Rows in its own lanes for something that is planned: those that are clear throughout, or else at its start. It keeps off `spared` if it can. */
function rowsInLanes(
  { lanes }: Lanes,
  claims: Claim[],
  { from, to }: TimeRange,
  others: Mark[],
  spared: Mark[],
): IntervalSet {
  const takenUntil = (end: number, marks = others) =>
    union(
      marks.flatMap((mark): Interval[] =>
        mark.from < end && mark.to > from ? [[mark.low, mark.high]] : [],
      ),
    );
  const taken = [takenUntil(to, [...others, ...spared]), takenUntil(to), takenUntil(from + 1), []];
  const pieces = claims.flatMap(([lane, rows]) => {
    const all: IntervalSet = [[lanes[lane].low, lanes[lane].high]];
    const free = taken.map((each) => without(all, each)).find((each) => sizeOfSet(each) >= rows);
    return bestRows(free ?? all, rows);
  });
  return union(pieces);
}

/** Adds the plans, which are in time order, to the marks of the running jobs. */
export function withPlansInLanes(
  lanes: Lanes,
  running: Mark[],
  plans: Mark[],
  claimsOf: (plan: Mark) => Claim[],
  spared: Mark[] = [],
): Mark[] {
  const marks = running.filter(({ style }) => style === RUN);
  const held = marks.length;
  for (const plan of plans)
    for (const [low, high] of rowsInLanes(lanes, claimsOf(plan), plan, marks, spared))
      marks.push({ ...plan, low, high });
  return [...running, ...marks.slice(held)];
}

/** The pieces of a tried job's outline, which in each lane collide with the running jobs as little as can be. */
export function trialInLanes(
  { lanes }: Lanes,
  claims: Claim[],
  outline: Mark,
  running: Mark[],
): Mark[] {
  const rows = claims.flatMap(([lane, size]) => {
    const { low, high } = lanes[lane];
    const within = running
      .filter((mark) => mark.low < high && mark.high > low)
      .map((mark) => ({
        ...mark,
        low: Math.max(low, mark.low) - low,
        high: Math.min(high, mark.high) - low,
      }));
    return trialRows({ ...outline, low: 0, high: size }, within, high - low).map(
      ([from, to]): Interval => [low + from, low + to],
    );
  });
  return union(rows).map(([low, high]) => ({ ...outline, low, high }));
}

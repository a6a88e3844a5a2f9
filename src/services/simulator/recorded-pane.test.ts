import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loggedWorkload } from '../../../test/logged';
import { onMachine } from '../../../test/machines';
import { check } from '../../../test/support';
import { overlaps, sizeOfSet } from '../../base/interval-set';
import { parsePolicy } from '../../policies/spec';
import { plainScales } from '../../render/style/scales';
import { THEMES } from '../../render/style/theme';
import { DEFAULT_VIEW } from '../../scenario/fields/view';
import { createScenario } from '../../scenario/scenario';
import { explainAsText } from './explain-text';
import { PaneRun } from './pane-run';
import { renderScenario } from './render-scenario';
import { reportOn } from './report';
import { summarise } from './summary';

const LOG = { kind: 'trace', name: 'log.swf', hash: '0'.repeat(64) };
const whole = (min, max) => fc.integer({ min, max });

function paneOf(workload) {
  const pane = new PaneRun(workload, parsePolicy('recorded'), summarise(workload));
  pane.advance(Infinity);
  return pane;
}

const frameOf = (pane, more = {}) =>
  pane.frame({
    ...{ kind: 'processors', scales: plainScales(DEFAULT_VIEW), range: { from: 0, to: 400_000 } },
    ...{ rows: null, width: 800, height: 200, pixelRatio: 1, selection: null, playhead: null },
    ...more,
  });

test('jobs never cover one another, and start above the capacity only when the log is overfull', () => {
  const job = fc.record({
    ...{ submit: whole(0, 30), size: whole(1, 4), runtime: whole(1, 30), partition: whole(1, 2) },
    waited: fc.oneof({ weight: 9, arbitrary: whole(0, 20) }, fc.constant(undefined)),
  });
  const pools = { pools: [1, 2].map((each) => ({ partitions: [each], processors: 4 })) };
  const jobs = fc
    .array(job, { maxLength: 20 })
    .map((some) => [{ waited: 0, partition: 1 }, ...some.sort((a, b) => a.submit - b.submit)]);
  check(
    fc.property(jobs, fc.constantFrom(null, pools), whole(0, 60), (rows, machine, now) => {
      const pane = paneOf(onMachine(machine, rows, { processors: machine ? null : 4 }));
      const { capacity = [] } = frameOf(pane);
      const { start, end, processors, length } = pane.run.schedule;
      for (let segment = 0; segment < length; segment++) {
        const pieces = pane.layout.piecesOf(segment);
        expect(sizeOfSet(pieces)).toBe(processors[segment]);
        for (let other = 0; other < segment; other++)
          if (end[other] > start[segment])
            expect(overlaps(pieces, pane.layout.piecesOf(other))).toBe(false);
        const line = capacity.find(({ row }) => {
          const top = pane.layout.lanes?.lanes.find(({ low }) => low === row - 4).high ?? Infinity;
          return pieces.some(([, high]) => high > row && high <= top);
        });
        if (line)
          expect(
            line.overfull.some(({ from, to }) => from <= start[segment] && start[segment] < to),
          ).toBe(true);
      }
      const playhead = { time: 1000 * now, decision: null, showFuture: false };
      const waiting = rows.filter(
        ({ submit = 0, waited = 0 }) => submit <= now && now < submit + waited,
      );
      for (const kind of ['processors', 'gantt'])
        expect(frameOf(pane, { kind, playhead }).present.queueLength).toBe(waiting.length);
    }),
  );
});

// prettier-ignore
const OVERFULL = [[0, 0, 3, 100, 1], [10, 80, 2, 110, 2], [20, 9000, 1, 10, 3], [30, undefined, 1, 10, 3]];

test('a picture of an overfull log has a line at the capacity', () => {
  const workload = loggedWorkload(4, OVERFULL);
  expect(frameOf(paneOf(workload))).toMatchObject({
    rows: { count: 5 },
    capacity: [{ row: 4, overfull: [{ from: 90_000, to: 100_000 }] }],
  });
  const svg = (spec) => renderScenario(createScenario(LOG, [spec]), workload, THEMES.light);
  expect(svg('recorded')).toContain('capacity 4, exceeded where red');
  expect(svg('easy')).not.toContain('capacity');
});

test('every story gives the real wait, and the record’s splits it', () => {
  const story = (spec, job) => explainAsText(loggedWorkload(4, OVERFULL), parsePolicy(spec), job);
  expect(story('easy', 2)).toContain(
    'after a wait of 0 s.\nOn the real machine it waited 2 h 30 min.',
  );
  expect(story('recorded', 2)).toContain('The machine was down, in whole or in part: 2 h 27 min.');
  expect(story('recorded', 2)).toContain('Too few processors were free: 10 s.');
  expect(story('recorded', 1)).toContain('The jobs now hold 1 processor more than there are');
  expect(story('recorded', 3)).toContain('The log does not say when this job started');
  expect(story('easy', 3)).not.toContain('real machine');
});

function reportOf(jobs, specs, settings = {}) {
  const html = reportOn(createScenario(LOG, specs), loggedWorkload(4, jobs, settings));
  return html.replace(/<(svg|style)[^]*?<\/\1>/g, '').replace(/(\s*<[^>]*>)+\s*/g, ' ');
}

test('a report opens with the fit, and where that is poor its verdicts are of the model', () => {
  const text = reportOf(OVERFULL, ['easy', 'fcfs']);
  expect(text).toMatch(
    /^ Scheduling log.swf Scheduling log.swf EASY agrees poorly with the record /,
  );
  expect(text).toContain(
    'The verdicts describe the model, and not the machine. Backfill Lab’s Fit',
  );
  expect(text).toContain('FCFS: in the model, ');
  expect(text).toContain('Why jobs really waited');
  expect(text).toContain('The log is overfull for 10 s in all');

  // prettier-ignore
  const asEasy = reportOf([[0, 0, 4, 100], [10, 90, 4, 100]], ['easy', 'fcfs']);
  expect(asEasy).toContain(
    'EASY agrees well with the record Its mean wait is 45 s, 100% of the real 45 s',
  );
  expect(asEasy).not.toMatch(/in the model,|describe the model/);
  expect(reportOf(OVERFULL, ['easy', 'fcfs'], { loadFactor: 2 })).toContain(
    'EASY cannot be checked against the record',
  );
});

test.each([[['easy', 'recorded']], [['recorded', 'easy']]])(
  'a report on %j advises no change',
  (specs) => {
    const text = reportOf(OVERFULL, specs);
    expect(text).toContain('EASY agrees poorly with the record');
    expect(text).toContain('The record is not a policy');
    expect(text).not.toMatch(/The change:|Recorded Recorded|worth as much/);
  },
);

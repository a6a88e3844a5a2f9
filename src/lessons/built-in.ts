/**
 * The lessons that come with the app. Times are minutes, except in those from the papers' worked examples.
 * Beside them in this folder are the examples, the marking of answers, homework and the game.
 */
import { pairs, range } from 'd3-array';
import { toMs } from '../base/units';
import type { Control, Knob, Question } from '../scenario/fields/questions';
import { toScene } from '../scenario/format/scene';
import type { Lesson, Step } from '../scenario/lesson';
import type { Scenario } from '../scenario/scenario';
import type { Resource } from '../workload/machine/resources';
import { scenarioOfExample, type Example } from './example';
import { EXAMPLES, GENERATED_EXAMPLE, OPENING_EXAMPLE, smallExample } from './examples';
import { IDLE_CORES } from './idle-cores';
import { withKnobAt } from './knobs';
import { PAPER_EXAMPLES } from './paper-examples';

export interface BuiltInLesson extends Lesson {
  summary: string;
}

interface StepOutline {
  text: string;
  /** The playhead, in seconds. Without it, the whole schedule shows. */
  at?: number;
  /** How many decisions of that instant have been made. */
  decision?: number;
  /** The panes' policies, of which the last is explained. */
  specs?: string[];
  on?: Example;
  resource?: Resource;
  controls?: Control[];
  question?: Question;
  drag?: Knob;
}

const MIN = 60;
const minutes = (first: number, last: number) => range(first, last + 1).map((each) => each * MIN);
const ofJob = (
  job: number,
  field: Extract<Knob, { kind: 'job' }>['field'],
  values: number[],
): Knob => ({ kind: 'job', job, field, values });
const parameter = (key: string, values: Knob['values']): Knob => ({
  kind: 'parameter',
  key,
  values,
});
const named = (title: string) =>
  [...EXAMPLES, ...PAPER_EXAMPLES].find((each) => each.title === title)!;

const beforeChange = (question: Question | undefined, scenario: Scenario): Scenario =>
  question?.kind === 'change'
    ? { ...scenario, ...withKnobAt(scenario, question.knob, question.knob.values[0]) }
    : scenario;

const showing = (resource: Resource, scenario: Scenario): Scenario => ({
  ...scenario,
  view: { ...scenario.view, resource },
});

/** `shownUntil` keeps the time axis still under a drag, and from betraying the answer. */
function lesson(
  title: string,
  summary: string,
  example: Example,
  shownUntil: number,
  outlines: StepOutline[],
): BuiltInLesson {
  const steps = outlines.map(
    ({
      text,
      at,
      decision = null,
      on = example,
      resource = 'cores',
      specs = on.specs,
      controls,
      question,
      drag,
    }): Step => ({
      text,
      controls:
        controls ?? (at === undefined ? ['jobs', 'metrics'] : ['jobs', 'stepping', 'reasons']),
      scene: toScene(
        beforeChange(question, {
          ...showing(resource, scenarioOfExample({ ...on, specs, shownUntil })),
          explained: specs.length - 1,
          playhead: at === undefined ? null : { time: toMs(at), decision, showFuture: false },
        }),
      ),
      ...(question && { question }),
      ...(drag && { drag }),
    }),
  );
  return { title, summary, steps, at: 0 };
}

const jobs = (processors: number, specs: string[], rows: Parameters<typeof smallExample>[4]) =>
  smallExample('A lesson’s jobs', '', specs, processors, rows);

/** Links name a lesson by its key, so the keys must not change. */
// prettier-ignore
export const LESSONS = {
  rectangle: lesson('A job is a rectangle', 'How to read the screen. Start here.',
    jobs(8, ['fcfs'], [[0, 4, 10], [2, 6, 5], [4, 2, 8]]), 26 * MIN, [
    { on: jobs(8, ['fcfs'], [[0, 4, 10]]), controls: [], drag: ofJob(1, 'size', range(1, 9)),
      text: 'A supercomputer is many processors, shared. This one has 8, stacked from bottom to top, and time runs to the right.\n\nA job asks for some processors, for some time, so it is a rectangle. Its height is its size.' },
    { at: 2 * MIN, question: { kind: 'when', measure: { job: 2, of: 'start' } },
      text: 'The upright line is now. Job 1 is running. Job 2 has just arrived and needs 6 processors, but only 4 are idle, so it waits in the queue, drawn at its true size. Point at it to try it: the red part does not fit.\n\nWhen can it start?' },
    { at: 10 * MIN,
      text: 'A scheduler acts only when a job arrives or ends. This one is FCFS: first come, first served. Under the picture it gives its reasons.\n\nJob 3 would have fitted at minute 4, but FCFS lets nobody pass.' },
    { drag: ofJob(2, 'size', range(1, 9)),
      text: 'This is the whole schedule. Rectangles cannot overlap, and the empty space is wasted. Each thin line is a job’s wait, from its arrival to its start.\n\nHow small must job 2 be for nobody to wait long?' },
  ]),
  'jump-the-queue': lesson('Who may jump the queue?', 'EASY’s two tests for backfilling.',
    { ...named('Who may jump the queue?'), specs: ['easy'] }, 38 * MIN, [
    { at: MIN, question: { kind: 'which', jobs: [3, 4, 5] },
      text: 'Job 2 is blocked, and four processors are idle. EASY lets a later job go first, or backfill, if that cannot delay job 2.\n\nWhich jobs start as soon as they arrive?' },
    { at: 4 * MIN,
      text: 'Job 2 is promised minute 10, the shadow time. A job may pass if it ends by then, or fits in the extra processors that job 2 leaves.\n\nAt minute 2, job 3 passed neither test. At minute 3, job 4 took both extra processors. Now job 5 starts, since it ends by minute 10. Step back to minute 2, and point at job 3.' },
    { specs: ['fcfs', 'easy'], drag: ofJob(2, 'size', range(5, 9)),
      text: 'Make job 2 one processor larger, and watch job 4 under EASY. Why does it lose its place? Click it to see.' },
  ]),
  estimates: lesson('How much time should I ask for?', 'One minute too many can cost half an hour.',
    jobs(8, ['easy'], [[0, 6, 10], [1, 8, 20], [2, 2, 9, 5]]), 42 * MIN, [
    { at: MIN, question: { kind: 'largest', job: 3, knob: ofJob(3, 'estimate', minutes(5, 12)) },
      text: 'Job 3 is yours. It arrives at minute 2, and needs 5 minutes. To be safe you would like to ask for more.\n\nWhat is the most that it can ask for, and still start at once?' },
    { at: 10 * MIN,
      text: 'Here it asked for 9 minutes. It would have been done by minute 7, but the scheduler sees only what was asked, and that runs past job 2’s promised start. So it waits until minute 30.' },
    { drag: ofJob(3, 'estimate', minutes(3, 12)),
      text: 'The cost of a generous limit is a cliff, not a slope. Find its edge. Then ask for less than 5 minutes, and the job is killed at its limit, which a cross marks.' },
  ]),
  'second-in-line': lesson('Who protects the second in line?', 'EASY against conservative backfilling.',
    named('Who protects the second in line?'), 52 * MIN, [
    { at: 2 * MIN, specs: ['easy'], question: { kind: 'change', knob: ofJob(4, 'length', [5 * MIN, 30 * MIN]), measures: [{ job: 3, of: 'wait' }] },
      text: 'Jobs 2 and 3 are waiting. Job 4 will arrive after both, and needs 2 processors.\n\nSuppose that it is 30 minutes long and not 5. Under EASY, what does that do to job 3?' },
    { at: 15 * MIN,
      text: 'EASY guards only the first job in the queue. Job 4 could not delay job 2, so it started at minute 3, and job 3 waits for it until minute 33.\n\nConservative backfilling gives every job a reservation. It keeps job 3 at minute 15, and makes job 4 wait.' },
    { drag: ofJob(4, 'length', minutes(5, 30)),
      text: 'Beyond 12 minutes, each minute added to job 4 delays job 3 by one under EASY. Which policy empties the machine sooner, and which has the shorter longest wait?' },
  ]),
  promises: lesson('Can a promise be kept and still cost me?', 'Reservations rest on estimates.',
    jobs(8, ['fcfs', 'conservative', 'easy'], [[0, 6, 10, 4], [1, 8, 5], [2, 2, 7]]), 23 * MIN, [
    { at: MIN, specs: ['easy'], question: { kind: 'when', measure: { job: 2, of: 'start' } },
      text: 'Job 1 asked for 10 minutes, so job 2 is promised minute 10. But job 1 will end after only 4. Job 3 arrives at minute 2.\n\nWhen does job 2 start under EASY?' },
    { at: 9 * MIN, specs: ['fcfs', 'easy'],
      text: 'Job 3 was let in because it ends before minute 10. When job 1 ended early, job 3 was in the way.\n\nThe promise is kept, yet without backfilling job 2 would have started at minute 4.' },
    { drag: ofJob(1, 'runtime', minutes(1, 10)), text: 'How long must job 1 really run for the backfill to cost job 2 nothing?' },
  ]),
  lookahead: lesson('Is the first job that fits the best one?', 'LOS fills a hole with the best set.',
    named('Is the first job that fits the best?'), 32 * MIN, [
    { at: 2 * MIN, decision: 1, specs: ['los:lookahead=3'], question: { kind: 'which', jobs: [3, 4, 5], time: 2 * MIN },
      text: 'Job 2 can start at minute 10, when job 1 ends. Three jobs have just arrived, and each would end just in time. Six processors are free, and LOS weighs the three together.\n\nPoint at each to try it, and pick the jobs that keep the most processors busy.' },
    { at: 2 * MIN,
      text: 'EASY takes job 3, the first that fits, and leaves two processors idle. LOS takes jobs 4 and 5, and leaves none. The mean wait falls from 7 minutes to 4.4, and job 3 pays.' },
    { drag: parameter('lookahead', [1, 2, 3]),
      text: 'The lookahead is how many waiting jobs LOS weighs. How many must it see? Every schedule ends at minute 23, so utilisation over the whole run does not move.' },
  ]),
  averages: lesson('Is a lower average better for everyone?', 'The balance factor, and who pays for it.',
    { ...named('Is a lower mean better for all?'), specs: ['easy', 'metric-aware:bf=0.4'] }, 31 * MIN, [
    { at: 2 * MIN, specs: ['metric-aware'], question: { kind: 'change', knob: parameter('bf', [1, 0.4]), measures: ['meanWait', 'maxWait'] },
      text: 'A long job waits among short ones. A balance factor of 1 serves the oldest first. A lower one favours short jobs.\n\nWhat happens as it falls from 1 to 0.4?' },
    { at: 19 * MIN,
      text: 'A factor of 1 gives EASY’s schedule, in the upper pane. At 0.4, job 2 starts only now. Five jobs gain and one loses, so the mean hides it.\n\nThe “backfilled” corner marks any job that passed an older one. These five filled no hole: they outranked job 2, and so could delay it.' },
    { drag: parameter('bf', range(11).map((tenths) => tenths / 10)),
      text: 'EASY stands for a factor of 1. Watch both the mean wait and the longest. Is there a value that lowers one without raising the other?' },
  ]),
  predictions: lesson('What if the scheduler guesses?', 'Predictions, and what to do when they run out.',
    named('When a prediction runs out'), 2300, [
    { at: 110, specs: ['easy-uncorrected'], question: { kind: 'which', jobs: [5] },
      text: 'Users ask for far too much, so this scheduler predicts. Job 3’s user has had two short jobs, so it is predicted to take 1 min 20 s. It will really take 15 min.\n\nJob 5 fits in the two idle processors, and would end long before job 3. Does it start on arrival?' },
    { at: 180, specs: ['easy-uncorrected', 'easy-plus'],
      text: 'The scheduler thinks that job 4 is about to start, so it lets nothing in. Left uncorrected, it goes on thinking so.\n\nEASY+ raises the prediction when it runs out, at 3 minutes, and backfilling resumes.' },
    { specs: ['easy', 'easy-uncorrected', 'easy-plus'], drag: ofJob(3, 'runtime', [80, 200, 400, 600, 900]),
      text: 'Job 3 is predicted to take 1 min 20 s. Correcting that lets job 5 in, but can make job 4 wait longer. How long must job 3 really run for EASY+ to have a lower mean wait than no correction?' },
  ]),
  starvation: lesson('Can a job wait for ever?', 'Starvation, and a threshold against it.',
    named('A threshold against starvation'), 480, [
    { at: 90, specs: ['sorted-easy'], question: { kind: 'change', knob: parameter('wait-threshold', ['off', 100]), measures: [{ job: 2, of: 'wait' }, 'meanWait'] },
      text: 'This queue is sorted shortest first, so newer jobs can keep passing an older one. A threshold sends any job that has waited longer than it to the front.\n\nWhat does a threshold of 100 s do, against having none?' },
    { at: 120, specs: ['sorted-easy', 'sorted-easy:wait-threshold=100'],
      text: 'At 2 min, job 2 has waited 110 s, which is past the threshold. So it starts ahead of the shorter job 6.\n\nA threshold gives up some of the sorting to protect the unluckiest.' },
    { specs: ['easy', 'sorted-easy:wait-threshold=100'], drag: parameter('wait-threshold', [1, 30, 60, 100, 150, 200, 'off']),
      text: 'With no threshold, this is shortest first. What does it become as the threshold nears 0?' },
  ]),
  preemption: lesson('Should a running job make way?', 'Suspending a long job for a short one.',
    named('Suspend and resume'), 4200, [
    { at: 630, specs: ['selective-suspension'], question: { kind: 'change', knob: parameter('sf', [10, 2]), measures: [{ job: 4, of: 'wait' }, { job: 1, of: 'end' }] },
      text: 'Two long jobs fill the machine, and two short ones wait. A job’s priority is (wait + estimate) ÷ estimate. It may suspend a running job once its priority is a certain factor times that job’s.\n\nWhat happens as the factor falls from 10 to 2?' },
    { at: 1100, specs: ['easy', 'selective-suspension'],
      text: 'A short job’s priority climbs fast, so job 4 soon had job 1 set aside. No work is lost: job 1 now goes on where it was, on the same processors, and ends a little later.' },
    { specs: ['easy', 'selective-suspension'], drag: parameter('sf', [1.1, 1.5, 2, 3, 5, 10]),
      text: 'A low factor suspends often. Minutes mean much to a short job, and little to a long one.' },
  ]),
  malleable: lesson('What if jobs could change size?', 'Malleable jobs make room for a newcomer.',
    named('Making room for a newcomer'), 190, [
    { at: 0, specs: ['adaptive-equipartition'], question: { kind: 'which', jobs: [2, 3, 4] },
      text: 'A malleable job can shrink and grow as it runs, within its range. Job 1 has 64 of the 100 processors, and can do with 20. This policy starts a job if every running job can keep its minimum.\n\nWhich jobs start on arrival?' },
    { at: 40,
      text: 'At 25 s, job 1 gave up 4 processors, and job 2 started at once. EASY left it waiting beside 36 idle ones.\n\nNow job 1 shrinks again, for job 4. Job 3’s minimum is too much even for this policy.' },
    { drag: ofJob(2, 'size', [20, 30, 40, 50, 60, 70, 80, 90, 100]),
      text: 'How large can job 2 be before even a malleable job 1 cannot make room?' },
  ]),
  size: lesson('Will more processors get my answer sooner?', 'The best request depends on the queue.',
    jobs(8, ['easy'], [[0, 5, 10], [1, 8, 20], [2, 8, 3]]), 56 * MIN, [
    { at: MIN, question: { kind: 'best', knob: ofJob(3, 'shape', [1, 2, 3, 4, 6, 8]), measure: { job: 3, of: 'end' } },
      text: 'Job 3 arrives at minute 2, with 24 processor-minutes of work that splits perfectly: 3 minutes on 8 processors, or 24 on one.\n\nWith which size does it end first?' },
    { at: 30 * MIN,
      text: 'On all 8 it runs fastest, but only after job 2. The hole before job 2 is 3 processors high, and has 8 minutes left when job 3 arrives at minute 2.\n\nOn more than 3 processors, job 3 is too tall for it. On fewer, it is too long.' },
    { drag: ofJob(3, 'shape', [1, 2, 3, 4, 6, 8]), text: 'The area stays the same. Only one shape fits the hole between minutes 2 and 10.' },
  ]),
  window: lesson('Is a bigger window always better?', 'A wider search can find less.',
    jobs(8, ['metric-aware:w=2', 'metric-aware:w=3'], [[0, 8, 5], [1, 2, 10], [2, 2, 20], [3, 6, 10], [4, 4, 15]]), 42 * MIN, [
    { at: MIN, specs: ['metric-aware'], question: { kind: 'change', knob: parameter('w', [2, 3]), measures: ['makespan'] },
      text: 'This policy takes the queue a window at a time, and tries every order within each. Here a window holds 2 jobs.\n\nThe makespan is the time until the last job ends. What happens to it if the window grows from 2 jobs to 3?' },
    { at: 25 * MIN,
      text: 'At minute 5, jobs 2 to 5 were waiting. Windows of 2, in the upper pane, held jobs 2 and 3, and then 4 and 5. Swapping those two ends the work at minute 30.\n\nA window of 3 held jobs 2, 3 and 4, so the swap was never tried. Job 5 starts only now, and ends at minute 40.' },
    { specs: ['easy', 'metric-aware:w=3'], drag: parameter('w', [1, 2, 3, 4]), text: 'Watch the makespan as the window grows from 1 to 4. A window of 1 gives EASY’s schedule.' },
  ]),
  'idle-cores': lesson('Why can nobody use the idle cores?', 'A job needs cores and memory on the same node.',
    { ...IDLE_CORES, specs: ['easy'], note: '' }, 32 * MIN, [
    { at: MIN, question: { kind: 'which', jobs: [3, 4] },
      text: 'A real machine is made of nodes. This one has two, each with 8 cores and 32 GB of memory. Each job here needs all its cores and memory on one node.\n\nJob 1 is on node 1, and job 2 on node 2. Half the cores are idle. Which jobs start as soon as they arrive?' },
    { at: 2 * MIN,
      text: 'Job 3 needs 4 cores and 16 GB. Node 1 has 6 idle cores, but job 1 has left it only 4 GB. Node 2 has only 2 idle cores.\n\nA count of processors would say that job 3 fits twice over.' },
    { resource: 'memory',
      text: 'This is the same schedule, with memory from bottom to top in place of cores. Job 1 was a thin strip, and now it nearly fills its node.\n\nA job that asks for much memory and few cores strands the other cores.' },
    { drag: ofJob(1, 'memory', [4, 8, 12, 16, 20, 24, 28]),
      text: 'Users often ask for more memory than they need. How little must job 1 ask for, so that job 3 starts at once?' },
  ]),
} satisfies Record<string, BuiltInLesson>;

/** The first screen offers this, on its own jobs. It asks no questions. */
// prettier-ignore
export const TOUR = lesson('A two-minute tour', 'From first come, first served to the two sliders.',
  OPENING_EXAMPLE, 66 * MIN, [
  { at: 6 * MIN, specs: ['fcfs'], controls: [],
    text: 'A job is a rectangle: processors high, and time long. Below is the machine, and the upright line is now. Above is the queue, with its front at the left.\n\nFCFS is first come, first served. Job 3 is too tall for the 2 idle processors. Job 4 would fit, but may not pass.\n\nPoint at each to try it.' },
  { at: 6 * MIN, specs: ['easy'], controls: [],
    text: 'EASY promises the first job in the queue a start: the dashed outline of job 3. A later job may pass if it keeps that promise.\n\nJob 4 will be done in time, so it has started. That is backfilling.' },
  { at: 16 * MIN, specs: ['easy', 'conservative'], controls: [],
    text: 'Conservative backfilling promises every job a start, so fewer can pass.\n\nEASY has just started job 9 on the last idle processor. Point at job 9 in Conservative’s queue: it would run into a reservation.' },
  { at: 14 * MIN, specs: ['easy', 'los'], controls: [],
    text: 'EASY takes the first job that fits. LOS looks further down the queue, for the jobs that fill the most processors.\n\nAt minute 14, job 3 left 7 free. EASY took job 5, which uses 6. LOS took job 7, which uses them all.' },
  { specs: ['easy', 'metric-aware:bf=0.5'], controls: ['metrics'], drag: parameter('bf', range(11).map((tenths) => tenths / 10)),
    text: 'These are whole schedules. Each thin line is a job’s wait, from its arrival to its start.\n\nThe first slider reorders the queue: oldest first at 1, as under EASY, and shortest first at 0. Drag it, and see whose wait shrinks and whose grows.' },
  { specs: ['easy', 'metric-aware:bf=0.5,w=2'], controls: ['metrics'], drag: parameter('w', [1, 2, 3, 4]),
    text: 'The second slider sets how many jobs are placed together. The scheduler tries them in every order, and keeps the one that ends soonest.\n\nBoth sliders are on the first screen. There, step forward to watch every decision, or open a real log.' },
]);

export type LessonId = keyof typeof LESSONS;

/** The first class, the second and the homework, as docs/teaching.md sets them. */
// prettier-ignore
export const COURSES: LessonId[][] = [
  ['rectangle', 'jump-the-queue', 'estimates', 'second-in-line', 'promises', 'lookahead', 'averages'],
  ['predictions', 'starvation', 'preemption', 'malleable'],
  ['size', 'window', 'idle-cores'],
];

const NEIGHBOURS = COURSES.flatMap((ids) => pairs(ids.map((id) => LESSONS[id])));

/** The next lesson of the course. None follows the last, or a lesson that is not built in. */
export const lessonAfter = (title: string): BuiltInLesson | undefined =>
  NEIGHBOURS.find(([before]) => before.title === title)?.[1];

export const lessonBefore = (title: string): BuiltInLesson | undefined =>
  NEIGHBOURS.find(([, after]) => after.title === title)?.[0];

/** The first class closes on a workload of a real size, and the tour on the first screen. */
export const exampleAfter = (title: string): Example | undefined =>
  title === TOUR.title
    ? OPENING_EXAMPLE
    : title === LESSONS[COURSES[0].at(-1)!].title
      ? GENERATED_EXAMPLE
      : undefined;

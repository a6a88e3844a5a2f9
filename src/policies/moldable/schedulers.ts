import { NO_JOB, SECOND, type JobIndex, type Ms } from '../../base/units';
import type { FlexibleMachine } from '../../engine/flexible-machine';
import type { Scheduler } from '../../engine/scheduler';
import type { PolicyDecision } from '../definition';
import type { ChoicesFigure } from '../figures';
import { isWanted } from '../parts/blockers';
import { Planner } from '../plans/planner';
import { Draft } from '../plans/slots';
import { Sizing, type Choice, type SizingValues } from './sizing';

export interface ScheduleTimeValues extends SizingValues {
  'category-reservations': 'off' | 'on';
  'xfactor-reservations': 'off' | 'on';
  k: number;
  categories: number;
}

export interface Sized<RuleName extends string> extends PolicyDecision {
  rule: RuleName;
  choice: Choice;
  cap: number;
  figure?: ChoicesFigure;
}

export type ScheduleTimeDecision =
  | Sized<'best-starts'>
  | (Sized<'best-reserved'> & { why: 'first' | 'category' | 'xfactor' })
  | Sized<'best-is-later'>;

/** The power of ten of a job's processor-seconds. */
export function weightCategory(weight: Ms, categories: number): number {
  let category = 0;
  for (let bound = 10 * SECOND; weight >= bound && category < categories - 1; bound *= 10)
    category++;
  return category;
}

const MOST_FIGURES = 4;

/** Conservative backfilling, with each job's size fixed as it arrives. */
export class SubmitTimeScheduler extends Planner<Sized<'sized'>> {
  private readonly sizing: Sizing;

  constructor(
    protected override readonly machine: FlexibleMachine<Sized<'sized'>>,
    values: SizingValues,
  ) {
    super(machine);
    this.sizing = new Sizing(machine, this.plan, values);
  }

  pass(): void {
    const { machine, plan, sizing } = this;
    const { queue, recorder, firstArrival } = machine;
    plan.beginAndCompress();
    if (firstArrival !== NO_JOB) sizing.weigh();
    for (let job = firstArrival; job !== NO_JOB; job = queue.next[job]) {
      const choice = sizing.best(job);
      machine.mold(job, choice.size);
      if (recorder?.focus === NO_JOB) {
        const figure =
          job - firstArrival < MOST_FIGURES ? sizing.figure(job, choice.size) : undefined;
        recorder.record({
          rule: 'sized',
          verdict: 'resize',
          job,
          choice,
          cap: sizing.capOf(job),
          figure,
        });
      }
      plan.place(job, 'placed');
    }
    plan.startDue();
  }
}

/** Aggressive backfilling, with each job's size chosen anew at every event until it starts. */
export class ScheduleTimeScheduler implements Scheduler {
  private readonly draft: Draft;
  private readonly sizing: Sizing;
  private figures = 0;

  constructor(
    private readonly machine: FlexibleMachine<ScheduleTimeDecision>,
    private readonly values: ScheduleTimeValues,
  ) {
    this.draft = new Draft(machine);
    this.sizing = new Sizing(machine, this.draft, values);
  }

  pass(): void {
    const { machine, draft, sizing, values } = this;
    const { now, queue, jobs, shapes, recorder, ledger } = machine;
    const goesOn = () => machine.free > 0 || recorder || ledger;
    if (queue.length === 0 || !goesOn()) return;
    draft.reset();
    sizing.weigh();
    this.figures = 0;

    const categories = values['category-reservations'] === 'on' ? values.categories : 1;
    const reservedFor = new Set<number>();
    const rest: JobIndex[] = [];
    for (let job = queue.first; job !== NO_JOB && goesOn(); job = queue.next[job]) {
      const length = sizing.sequential.of(job);
      const category = weightCategory(length, categories);
      const overdue =
        values['xfactor-reservations'] === 'on' &&
        (now - jobs.submit[job] + length) / length > values.k;
      if (reservedFor.has(category) && !overdue) {
        rest.push(job);
        continue;
      }
      const choice = sizing.best(job);
      if (this.tryStart(job, choice)) continue;
      const why = reservedFor.has(category)
        ? 'xfactor'
        : reservedFor.size > 0
          ? 'category'
          : 'first';
      if (isWanted(machine, job))
        recorder?.record({
          rule: 'best-reserved',
          verdict: 'reserve',
          at: choice.at,
          why,
          ...this.describe(job, choice),
        });
      draft.reserve(job, choice.at);
      reservedFor.add(category);
    }
    for (const job of rest) {
      if (!recorder && shapes.of(job).min > machine.free) continue;
      const choice = sizing.best(job);
      if (!this.tryStart(job, choice) && isWanted(machine, job))
        recorder?.record({
          rule: 'best-is-later',
          verdict: 'refuse',
          ...this.describe(job, choice),
        });
    }
  }

  private tryStart(job: JobIndex, choice: Choice): boolean {
    const { machine } = this;
    machine.mold(job, choice.size);
    if (choice.at > machine.now || choice.size > machine.free) return false;
    machine.recorder?.record({
      rule: 'best-starts',
      verdict: 'start',
      ...this.describe(job, choice),
    });
    this.draft.start(job);
    return true;
  }

  private describe(job: JobIndex, choice: Choice) {
    const { sizing } = this;
    const { min, max } = this.machine.shapes.of(job);
    const drawn =
      this.machine.recorder?.focus === NO_JOB && min < max && this.figures++ < MOST_FIGURES;
    return {
      job,
      choice,
      cap: sizing.capOf(job),
      figure: drawn ? sizing.figure(job, choice.size) : undefined,
    };
  }
}

import { create } from 'zustand';
import type { JobRef } from '../../analysis/job-facts';
import { OPENING_EXAMPLE } from '../../lessons/examples';
import { createScenario, type JobsSource, type Scenario } from '../../scenario/scenario';
import type { View } from '../../scenario/view';
import { traceFromRows } from '../../workload/job-rows';
import type { WorkloadSettings } from '../../workload/settings';
import type { Trace } from '../../workload/trace';

/** A scenario goes on screen only together with its jobs, so the two never disagree. */
interface OpenScenario extends Scenario {
  trace: Trace;
}

export const traceOfJobs = ({ name, processors, jobs }: JobsSource): Trace =>
  traceFromRows(name, processors, jobs);

export const useScenario = create<OpenScenario>(() => ({
  ...createScenario(OPENING_EXAMPLE.source, OPENING_EXAMPLE.specs),
  trace: traceOfJobs(OPENING_EXAMPLE.source),
}));

export function showScenario(scenario: Scenario, trace: Trace): void {
  useScenario.setState({ ...scenario, trace }, true);
}

export function changeSettings(change: Partial<WorkloadSettings>): void {
  useScenario.setState(({ settings }) => ({ settings: { ...settings, ...change } }));
}

export function changeView(change: Partial<View>): void {
  useScenario.setState(({ view }) => ({ view: { ...view, ...change } }));
}

export function select(job: JobRef | null): void {
  useScenario.setState({ selection: job && { id: job.id, index: job.index } });
}

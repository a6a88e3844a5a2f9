import { findEquivalentCapacity } from '../../analysis/compare/equivalent-capacity';
import type { PairedMetric } from '../../analysis/compare/job-results';
import { waitsOfOthers } from '../../analysis/compare/leaving-out';
import type { ReportOptions } from '../../export/report/report';
import { preparePolicy, preparePolicyOf } from '../../policies/spec';
import type { Lesson } from '../../scenario/lesson';
import { settingsFor } from '../../scenario/needs';
import type { Pane, Scenario, Source } from '../../scenario/scenario';
import { fitSite, reportOnFit } from '../../sweep/fit/fit';
import { prepareWorkload, type RunSettings } from '../../workload/workload';
import { reportOn } from '../simulator/report';
import { slidesOfLesson } from '../slides/lesson';
import { slidesOfSteps, type Stride } from '../slides/steps';
import { BatchService } from './batch-service';

/** The page's batch workers also do the long tasks that the command does on its main thread. */
export class PageBatchService extends BatchService {
  async equivalentCapacity(
    scenario: Scenario,
    panes: [baseline: Pane, other: Pane],
    metric: PairedMetric,
  ) {
    const [baseline, other] = await Promise.all(panes.map(preparePolicyOf));
    return findEquivalentCapacity(
      prepareWorkload(this.trace, settingsFor(scenario)),
      baseline,
      other,
      metric,
      scenario.measuring,
    );
  }

  async leavingOut(scenario: Scenario, panes: Pane[]) {
    const policies = await Promise.all(panes.map(preparePolicyOf));
    const settings = settingsFor(scenario);
    const workload = prepareWorkload(this.trace, settings);
    return waitsOfOthers(this.trace, settings, workload, policies, scenario.measuring);
  }

  fit(settings: RunSettings, ownPolicy: string | undefined, onProgress: (share: number) => void) {
    return fitSite(this.trace, settings, ownPolicy, onProgress);
  }

  async reportOnFit(settings: RunSettings, policy: string, plainPolicy: string) {
    await preparePolicy(policy);
    return reportOnFit(this.trace, settings, policy, plainPolicy);
  }

  slidesOfSteps(scenario: Scenario, stride: Stride, most: number) {
    return slidesOfSteps(scenario, this.trace, stride, most);
  }

  /** `source` is that of the loaded trace. */
  slidesOfLesson(lesson: Lesson, source: Source) {
    return slidesOfLesson(lesson, { source, trace: this.trace });
  }

  async report(scenario: Scenario, options: Omit<ReportOptions, 'unit'>): Promise<Blob> {
    await Promise.all(scenario.panes.map(({ spec }) => preparePolicy(spec)));
    const workload = prepareWorkload(this.trace, settingsFor(scenario));
    return new Blob([reportOn(scenario, workload, { ...options, unit: this.trace.counts })], {
      type: 'text/html',
    });
  }
}

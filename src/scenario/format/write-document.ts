import { DEFAULT_HOMEWORK, DEFAULT_RULE } from '../fields/classroom';
import type { Scenario } from '../scenario';
import type { ScenarioDocument } from '../schema/schema';
import { FORMAT, VERSION } from '../schema/version';
import { changed, toScene } from './scene';

export function toDocument(scenario: Scenario): ScenarioDocument {
  const { lesson, homework, rule } = scenario;
  return {
    format: FORMAT,
    version: VERSION,
    ...toScene(scenario),
    ...changed({ lesson, rule }, { lesson: null, rule: DEFAULT_RULE }),
    homework: changed(homework, DEFAULT_HOMEWORK),
  };
}

/** Indented for people to read, with each job on one line. `traceFolder` leads from the file to its log. */
export function writeScenarioFile(scenario: Scenario, traceFolder = ''): string {
  const json = JSON.stringify(
    { ...toDocument(scenario), ...(traceFolder && { traceFolder }) },
    null,
    2,
  );
  return `${json.replace(/\[\n([-+\de.,\s]+)\]/g, (_, numbers: string) => `[${numbers.trim().replace(/\s+/g, ' ')}]`)}\n`;
}

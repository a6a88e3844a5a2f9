/** The frozen samples of version 2. They are never edited: a new field gets a new sample. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { simulate } from '../../engine/simulation';
import { policyOf } from '../../policies/spec';
import { prepareWorkload } from '../../workload/workload';
import { settingsFor } from '../needs';
import { traceOfJobs } from '../scenario';
import { showsSentFigures } from '../sent';
import { readDocument } from './document';
import { readLink } from './read-link';
import { writeScenarioFile } from './write-document';

const FOLDER = 'test/fixtures/v2';
const sample = (name) => readFileSync(`${FOLDER}/${name}`, 'utf8');
const FILES = readdirSync(FOLDER).filter((name) => name.endsWith('.backfill.json'));

test.each(FILES)('%s is read whole, and its link holds the same', (name) => {
  const scenario = readDocument(name, sample(name));
  const { version, ...stored } = JSON.parse(sample(name));
  expect(version).toBe(2);
  expect(JSON.parse(writeScenarioFile(scenario, stored.traceFolder))).toMatchObject(stored);
  expect(readLink(sample(name.replace('.backfill.json', '.link')))).toEqual(scenario);
});

test('a stored stretch still gives the starts that its whole log had', () => {
  const scenario = readLink(sample('stretch.link'));
  expect(showsSentFigures(scenario)).toBe(true);
  const workload = prepareWorkload(traceOfJobs(scenario.source), settingsFor(scenario));
  for (const [spec, starts] of Object.entries(JSON.parse(sample('stretch-starts.json')))) {
    const pane = scenario.panes.find((each) => each.spec === spec);
    const { job, start } = simulate(workload, policyOf(pane));
    const found = Array.from(job, (each, i) => [workload.id[each], start[i] / 1000]);
    expect(Object.fromEntries(found), spec).toMatchObject(starts);
  }
});

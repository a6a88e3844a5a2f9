/** Reads the JSON document that files and links hold. The page loads this, and so the schema, after its first screen. */

import { en } from 'zod/locales';
import * as z from 'zod/mini';
import { InputError, messageOf, printable, quote } from '../../base/errors';
import { parsePolicy } from '../../policies/spec';
import { DEFAULT_HOMEWORK, DEFAULT_RULE, suitsHomework } from '../fields/classroom';
import type { Scenario } from '../scenario';
import { documentSchema, type ScenarioDocument } from '../schema/schema';
import { VERSION } from '../schema/version';
import { fromScene } from './scene';
import { upgrade } from './upgrade';

z.config(en());

export const MAX_DOCUMENT_BYTES = 4 << 20;

function checkSteps({ lesson }: ScenarioDocument): void {
  lesson?.steps.forEach(({ scene }, i) => {
    try {
      fromScene(scene);
    } catch (error) {
      throw new Error(`lesson.steps[${i}].scene: ${messageOf(error)}`, { cause: error });
    }
  });
}

function toScenario(document: ScenarioDocument): Scenario {
  const { lesson = null, rule = DEFAULT_RULE } = document;
  const homework = { ...DEFAULT_HOMEWORK, ...document.homework };
  for (const spec of homework.specs) {
    if (!suitsHomework(parsePolicy(spec).definition))
      throw new Error(`homework.specs: ${quote(spec)} cannot be drawn on a grid`);
  }
  const sheet = homework.work?.sheet ?? homework.seed;
  if (sheet < homework.seed || sheet >= homework.seed + homework.sheets)
    throw new Error('homework.work.sheet: there is no such sheet');
  if (lesson && lesson.at >= lesson.steps.length)
    throw new Error('lesson.at: there is no such step');
  return { ...fromScene(document), lesson, homework, rule };
}

export function newerVersionError(name: string): InputError {
  return new InputError(
    `${name} was made by a newer Backfill Lab. Reload the page, or update your copy.`,
  );
}

export function tooLargeError(name: string): InputError {
  return new InputError(`${name} holds far more than a scenario can: the limit is 4 MiB of JSON.`);
}

function describeSyntaxError(json: string, error: unknown): string {
  const message = messageOf(error);
  const position = /end of/i.test(message) ? json.length : /position (\d+)/.exec(message)?.[1];
  // For some faults the parser gives no position, but quotes the text around it.
  if (position === undefined) return `the JSON is broken: ${message.replace(/\s+/g, ' ')}`;
  return `line ${json.slice(0, Number(position)).split('\n').length}: the JSON is broken or cut off`;
}

/** `name` begins each message: a file's name, or "This link". */
export function readDocument(
  name: string,
  json: string,
  unpack = (data: unknown) => data,
): Scenario {
  if (new TextEncoder().encode(json).length > MAX_DOCUMENT_BYTES) throw tooLargeError(name);
  const refuse = (cause: string) =>
    new InputError(
      `${name} cannot be opened: ${printable(cause).slice(0, 300).replace(/\.$/, '')}.`,
    );
  let data: unknown;
  try {
    data = JSON.parse(json);
  } catch (error) {
    throw refuse(describeSyntaxError(json, error));
  }
  if (z.object({ version: z.number().check(z.gt(VERSION)) }).safeParse(data).success) {
    throw newerVersionError(name);
  }
  try {
    data = unpack(data);
  } catch (error) {
    throw refuse(messageOf(error));
  }
  const result = documentSchema.safeParse(data);
  if (!result.success) {
    const [{ code, path, message }] = result.error.issues;
    const hint = code === 'unrecognized_keys' ? ', perhaps from a newer Backfill Lab' : '';
    throw refuse(`${path.length > 0 ? `${z.core.toDotPath(path)}: ` : ''}${message}${hint}`);
  }
  try {
    checkSteps(result.data);
    return toScenario(upgrade(result.data));
  } catch (error) {
    throw refuse(messageOf(error));
  }
}

import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../base/errors';
import '../../policies/registry';
import { MAX_DOCUMENT_BYTES, readDocument, tooLargeError } from '../../scenario/format/document';
import { readLink } from '../../scenario/format/read-link';
import { traceOfJobs, type TraceSource } from '../../scenario/scenario';
import { archiveLogWithHash, fileOf } from '../../workload/archive';
import { generateTrace } from '../../workload/generators/synthetic';
import { concat, decodeText } from '../../workload/import/shared/encoding';
import type { Trace } from '../../workload/trace/trace';
import type { OpenFile } from '../io/files';
import { readTracePaths } from './trace-file';

async function readScenarioFile(path: string, file: OpenFile) {
  let bytes: Uint8Array = new Uint8Array(0);
  for await (const chunk of file.chunks) {
    bytes = concat(bytes, chunk);
    if (bytes.length > MAX_DOCUMENT_BYTES) throw tooLargeError(path);
  }
  const text = decodeText(path, bytes);
  const scenario = readDocument(path, text);
  // A path is no part of a scenario, so that no link can give it away.
  const { traceFolder } = JSON.parse(text) as { traceFolder?: string };
  return { scenario, traceFolder };
}

export async function findTrace(
  source: TraceSource,
  folder: string,
  given?: string,
): Promise<Trace> {
  const log = archiveLogWithHash(source.hash);
  // The name comes from someone else, so it may not lead out of the folder.
  const places = [
    join(folder, basename(source.name)),
    ...(log ? [join(folder, fileOf(log)), fileOf(log)] : []),
  ];
  const path = given ?? places.find((place) => existsSync(place));
  if (path === undefined) {
    const where = source.url ? ` It can be downloaded from ${source.url}.` : '';
    const how = log ? ` "backfill-lab fetch ${log.id}" downloads it.` : where;
    throw new InputError(
      `This scenario needs the trace ${source.name}. Give it with --trace FILE.${how}`,
    );
  }
  // If the hash matches, whatever is skipped here was skipped for the sender too.
  const { trace, hash } = await readTracePaths([path], {
    ...source.reading,
    hash: true,
    skipUnreadable: true,
    neverAsk: true,
  });
  if (hash === source.hash) return trace;
  throw new InputError(
    `${path} is not the ${source.name} that this scenario was made with: their contents differ.`,
  );
}

/** The folder comes from someone else, so only a plain file is read there, and nothing is told of one that is not the log. */
async function traceIn(folder: string, source: TraceSource) {
  const tracePath = join(folder, basename(source.name));
  try {
    return statSync(tracePath).isFile()
      ? { trace: await findTrace(source, '', tracePath), tracePath }
      : null;
  } catch {
    return null;
  }
}

/** `file` is `null` if the argument is a link. */
export async function openScenario(
  argument: string,
  file: OpenFile | null,
  options: { trace?: string },
) {
  const { scenario, traceFolder } = file
    ? await readScenarioFile(argument, file)
    : { scenario: readLink(argument), traceFolder: undefined };
  const { source } = scenario;
  if (source.kind === 'jobs') return { scenario, trace: traceOfJobs(source) };
  if (source.kind === 'generated') return { scenario, trace: generateTrace(source) };
  const folder = file ? dirname(argument) : '.';
  const hinted =
    traceFolder && !options.trace && (await traceIn(resolve(folder, traceFolder), source));
  if (hinted) return { scenario, ...hinted };
  const tracePath = options.trace ?? join(folder, basename(source.name));
  return { scenario, trace: await findTrace(source, folder, options.trace), tracePath };
}

import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { strToU8 } from 'fflate';
import { InputError, messageOf } from '../../base/errors';
import { fromPortable } from '../../export/bundle/portable-trace';
import type { BundleRequest } from '../../export/bundle/write';
import type { GeneratorOptions } from '../../workload/generators/synthetic';
import { generateTrace } from '../../workload/generators/synthetic';
import { sourceOf } from '../../workload/import/files/source';
import { FoundSlurmFiles, NoLogError, readFiles } from '../../workload/import/read';
import { isGzip } from '../../workload/import/shared/file-kinds';
import {
  TableError,
  UnreadableLineError,
  type ReadOptions,
  type TableQuestion,
} from '../../workload/import/shared/reader';
import type { SlurmFile } from '../../workload/import/slurm/file-kind';
import { packTrace, unpackTrace, type PackedTrace } from '../../workload/trace/packed-trace';
import type { Trace } from '../../workload/trace/trace';
import { download, type Download } from './download';
import { withInferredMachine } from './with-machine';

export type ImportResult = (
  | { trace: PackedTrace; hash: string }
  | { error: string; canSkipUnreadable: boolean; question?: TableQuestion; hasNoLog?: boolean }
) & {
  /** Those of an archive's files that describe a Slurm site. */
  slurmFiles?: SlurmFile[];
};

/** Reads a file that a user has opened. Its hash is of the unpacked bytes, so packing is no change. */
export async function importFile(
  name: string,
  file: Blob,
  options: ReadOptions,
  onProgress: (share: number) => void,
): Promise<ImportResult> {
  const found = new FoundSlurmFiles();
  try {
    const source = sourceOf(name, file, onProgress);
    const { trace, hash } = await readFiles(name, [source], options, () => sha256.create(), found);
    return {
      trace: packTrace(await withInferredMachine(trace, options)),
      hash,
      slurmFiles: found.files,
    };
  } catch (error) {
    return {
      error:
        error instanceof InputError
          ? error.message
          : `${name}: cannot be read: ${messageOf(error)}`,
      canSkipUnreadable: error instanceof UnreadableLineError,
      question: error instanceof TableError ? error.question : undefined,
      hasNoLog: error instanceof NoLogError,
      slurmFiles: found.files,
    };
  }
}

/** Downloads a log, and refuses it unless its unpacked bytes have this hash. */
async function downloadChecked(
  request: Download,
  expected: string,
  onProgress: (share: number) => void,
): Promise<Blob> {
  const file = await download(request, onProgress);
  const hash = sha256.create();
  const { gunzipped } = await import('../../workload/import/files/gzip');
  const source = sourceOf('The download', file);
  const isPacked = isGzip(new Uint8Array(await file.slice(0, 2).arrayBuffer()));
  try {
    for await (const chunk of isPacked ? gunzipped(source, file) : source.chunks())
      hash.update(chunk);
  } catch {
    throw new InputError('The download is cut off or damaged.');
  }
  if (bytesToHex(hash.digest()) === expected) return file;
  throw new InputError('The download is not the log that we know: their contents differ.');
}

/** Reads the jobs that a site has as a file, or a bundle in base64. */
async function readPortable(name: string, data: Blob | string): Promise<PackedTrace> {
  try {
    const file = typeof data === 'string' ? new Blob([strToU8(atob(data), true)]) : data;
    return packTrace(await fromPortable(file));
  } catch {
    throw new InputError(`The copy of ${name} that came with this page is damaged.`);
  }
}

async function writeBundle(
  request: Omit<BundleRequest, 'traces'>,
  packed: Map<string, PackedTrace>,
): Promise<Blob> {
  const traces = new Map<string, Trace>();
  for (const [key, trace] of packed) traces.set(key, await unpackTrace(trace));
  // The bundle's link is read back as a check, and its panes may have any policy.
  await import('../../policies/registry');
  const html = await (
    await import('../../export/bundle/write')
  ).writeBundle({ ...request, traces });
  return new Blob([html], { type: 'text/html' });
}

/** What the importing worker serves. */
export const importer = {
  importFile,
  download,
  downloadChecked,
  readPortable,
  writeBundle,
  generate: (options: GeneratorOptions): PackedTrace => packTrace(generateTrace(options)),
};

export type Importer = typeof importer;

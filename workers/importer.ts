import { expose, transfer } from 'comlink';
import { download, importFile, type Importer } from '../src/runner/importer';
import { generateTrace, type GeneratorOptions } from '../src/workload/generate';
import type { Trace } from '../src/workload/trace';
import { compacted } from '../src/workload/trace-builder';

const buffersOf = ({ id, line, submit, size, runtime, estimate, user }: Trace) =>
  [id, line, submit, size, runtime, estimate, user].map((column) => column.buffer);

const importer: Importer = {
  async importFile(...request: Parameters<typeof importFile>) {
    const result = await importFile(...request);
    if (!('trace' in result)) return result;
    const trace = compacted(result.trace);
    return transfer({ ...result, trace }, buffersOf(trace));
  },
  download,
  generate(options: GeneratorOptions) {
    const trace = compacted(generateTrace(options));
    return transfer(trace, buffersOf(trace));
  },
};

expose(importer);

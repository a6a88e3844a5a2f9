import { expose, transfer } from 'comlink';
import { download, importFile, type Importer } from '../src/runner/importer';
import { generateTrace, type GeneratorOptions } from '../src/workload/generate';
import type { Trace } from '../src/workload/trace';

const buffersOf = ({ id, line, submit, size, runtime, estimate, user }: Trace) =>
  [id, line, submit, size, runtime, estimate, user].map((column) => column.buffer);

const importer: Importer = {
  async importFile(...request: Parameters<typeof importFile>) {
    const result = await importFile(...request);
    return 'trace' in result ? transfer(result, buffersOf(result.trace)) : result;
  },
  download,
  generate(options: GeneratorOptions) {
    const trace = generateTrace(options);
    return transfer(trace, buffersOf(trace));
  },
};

expose(importer);

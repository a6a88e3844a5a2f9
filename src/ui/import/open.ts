import { proxy } from 'comlink';
import { messageOf } from '../../base/errors';
import { counted, formatCount } from '../../base/format';
import type { Example } from '../../lessons/examples';
import type { ImportResult } from '../../runner/importer';
import { createScenario, withSource, type TraceSource } from '../../scenario/scenario';
import type { ReadOptions } from '../../workload/swf/read';
import type { Trace } from '../../workload/trace';
import { dismissNotice, showError, showHint } from '../state/notice';
import { changeSettings, showScenario, traceOfJobs, useScenario } from '../state/scenario';
import { cancelImport, inImporter } from './importer';

export const FILE_INPUT_ID = 'open-trace';

function showTrace(source: TraceSource, trace: Trace): void {
  const show = () => showScenario(withSource(useScenario.getState(), source), trace);
  const { processors, source: key } = trace.machine;
  if (trace.size.some((size) => size <= processors)) return show();
  const widest = trace.size.reduce((most, size) => Math.max(most, size));
  showError(
    `${trace.name}, line ${trace.line[0]}: this job and all others need more than the header’s ` +
      `${key} of ${formatCount(processors)}.`,
    {
      title: `Use ${counted(widest, 'processor')}`,
      run: () => {
        show();
        changeSettings({ processors: widest });
      },
    },
  );
}

export async function openFile(name: string, file: Blob, options: ReadOptions = {}): Promise<void> {
  dismissNotice();
  try {
    const result = await inImporter<ImportResult>(name, (importer, onProgress) =>
      importer.importFile(name, file, options, proxy(onProgress)),
    );
    if (!result) return;
    if ('trace' in result)
      return showTrace({ kind: 'trace', name, hash: result.hash }, result.trace);
    const skip = {
      title: 'Skip such lines',
      run: () => void openFile(name, file, { skipUnreadable: true }),
    };
    showError(result.error, result.canSkipUnreadable ? skip : undefined);
  } catch (error) {
    showError(messageOf(error));
  }
}

export function openFiles(files: File[]): void {
  if (files.length === 0) return;
  void openFile(files[0].name, files[0]);
  if (files.length > 1) showHint(`One trace opens at a time, so only ${files[0].name} is read.`);
}

export async function openExample({ title, source, specs }: Example): Promise<void> {
  dismissNotice();
  cancelImport();
  try {
    let trace: Trace | null = null;
    if (source.kind === 'jobs') trace = traceOfJobs(source);
    if (source.kind === 'generated')
      trace = await inImporter(title, (importer) => importer.generate(source));
    const { kind, colourBy } = useScenario.getState().view;
    const scenario = createScenario(source, specs);
    if (trace) showScenario({ ...scenario, view: { ...scenario.view, kind, colourBy } }, trace);
  } catch (error) {
    showError(messageOf(error));
  }
}

/** A user's own files: a policy's code, or another simulator's start times. */
import { InputError, messageOf } from '../../../base/errors';
import { formatCount } from '../../../base/format';
import { toSeconds } from '../../../base/units';
import { MAX_CODE_LENGTH } from '../../../policies/custom/coded';
import { readStartList } from '../../../policies/custom/start-list';
import { showError } from '../../state/notice';
import { addOwnPane } from '../../state/own-policies';
import { showTool } from '../../state/pages';
import { showWholeSchedule } from '../../state/playhead';
import { changeView, useScenario } from '../../state/scenario';
import { nextDifference } from '../queries/steps';
import { bytesOf } from './bytes-of';

const LARGEST_FILE = 1 << 22;

async function textOf(name: string, file: Blob): Promise<string> {
  const bytes = await bytesOf(file.slice(0, LARGEST_FILE));
  const { decodeText } = await import('../../../workload/import/shared/encoding');
  return decodeText(name, bytes);
}

export async function openCode(name: string, file: Blob): Promise<void> {
  const code = await textOf(name, file);
  if (code.length > MAX_CODE_LENGTH)
    throw new InputError(
      `${name}: a policy may have ${formatCount(MAX_CODE_LENGTH)} characters at most.`,
    );
  if (addOwnPane(name.replace(/\.\w*$/, '.js'), code)) showTool('code');
}

/** Opens another simulator's start times beside the baseline, at the first difference. */
export async function openStarts(file: File): Promise<void> {
  try {
    const tooLong = new InputError(
      `${file.name} is too long to travel in a link. Use: backfill-lab check TRACE --starts FILE --against POLICY`,
    );
    if (file.size > LARGEST_FILE) throw tooLong;
    const { names } = useScenario.getState().trace;
    const starts = readStartList(file.name, await textOf(file.name, file), names);
    const list = ['job,start', ...[...starts].map(([id, time]) => `${id},${toSeconds(time)}`)].join(
      '\n',
    );
    if (list.length > MAX_CODE_LENGTH) throw tooLong;
    if (!addOwnPane(`${file.name.replace(/\.\w*$/, '')}.csv`, list)) return;
    const { baseline, explained } = useScenario.getState();
    showWholeSchedule();
    changeView({ range: null });
    nextDifference([baseline, explained]);
  } catch (error) {
    showError(messageOf(error));
  }
}

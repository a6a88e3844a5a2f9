import { messageOf } from '../../../base/errors';
import { listed } from '../../../base/format';
import { readSlurmConf } from '../../../policies/slurm-conf/read';
import { parsePolicy, type ChosenPolicy } from '../../../policies/spec';

export interface ConfReading {
  policy?: ChosenPolicy;
  /** What the model leaves out. */
  ignored?: string[];
  /** What was used and what was not, in sentences. */
  told?: string;
  /** Why the text is refused, which bars adding the policy. */
  problem?: string;
}

/** What a pasted slurm.conf means. An empty box means nothing. */
export function readConf(text: string): ConfReading {
  if (text.trim() === '') return {};
  try {
    const { spec, used, ignored, notes } = readSlurmConf('slurm.conf', text);
    const summary = `Used: ${listed(used) || 'nothing'}. The rest have Slurm’s defaults. Ignored: ${listed(ignored) || 'nothing that affects scheduling'}.`;
    return { policy: parsePolicy(spec), ignored, told: [summary, ...notes].join(' ') };
  } catch (error) {
    return { problem: `${messageOf(error)} Mend it or empty the box to go on.` };
  }
}

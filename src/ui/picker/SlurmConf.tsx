import { useState } from 'react';
import { messageOf } from '../../base/errors';
import { listed } from '../../base/format';
import { readSlurmConf } from '../../policies/multifactor/slurm-conf';
import { parsePolicy, type ChosenPolicy } from '../../policies/spec';
import { rememberConf } from '../export/pasted-confs';

export function SlurmConf({ onChange }: { onChange: (policy: ChosenPolicy) => void }) {
  const [{ told, problem }, setOutcome] = useState({ told: '', problem: '' });
  function take(text: string) {
    try {
      if (text.trim() === '') return setOutcome({ told: '', problem: '' });
      const { spec, used, ignored } = readSlurmConf('slurm.conf', text);
      rememberConf(spec, ignored);
      onChange(parsePolicy(spec));
      setOutcome({
        told: `Used: ${listed(used) || 'nothing'}. The rest have Slurm’s defaults. Ignored: ${listed(ignored) || 'nothing'}.`,
        problem: '',
      });
    } catch (error) {
      setOutcome({ told: '', problem: messageOf(error) });
    }
  }
  return (
    <div className="slurm-conf">
      <textarea
        className="field"
        aria-label="slurm.conf"
        placeholder="Paste your slurm.conf, or the output of scontrol show config"
        spellCheck={false}
        onChange={({ target }) => take(target.value)}
      />
      <p className={problem ? 'field-problem' : 'muted fine-print wraps'} role="status">
        {problem || told}
      </p>
    </div>
  );
}

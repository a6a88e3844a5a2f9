import { useId } from 'react';
import { describeIgnored } from '../../../policies/slurm-conf/describe';
import { useScenario } from '../../state/scenario';
import type { ConfReading } from './read-conf';

interface Props {
  text: string;
  reading: ConfReading;
  onChange: (text: string) => void;
}

export function SlurmConf({ text, reading, onChange }: Props) {
  const id = useId();
  const known = useScenario((scenario) => scenario.slurmIgnored);
  const { problem = '', told = known.length > 0 ? describeIgnored(known) : '' } = reading;
  return (
    <div className="slurm-conf">
      <textarea
        className="field"
        aria-label="slurm.conf"
        placeholder="Paste your slurm.conf, or the output of scontrol show config"
        aria-invalid={problem !== ''}
        aria-describedby={id}
        spellCheck={false}
        value={text}
        onChange={({ target }) => onChange(target.value)}
      />
      <p id={id} className={problem ? 'field-problem' : 'muted fine-print wraps'} role="status">
        {problem || told}
      </p>
    </div>
  );
}

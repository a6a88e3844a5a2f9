import { useState, type ReactNode } from 'react';
import {
  applies,
  PARTS,
  type Parameter,
  type ParameterValue,
  type Part,
} from '../../../base/parameters';
import { citation } from '../../../policies/framework/definition/citations';
import { withValue, type ChosenPolicy } from '../../../policies/spec';
import { JOB_MODELS } from '../../../workload/job-models/settings';
import { ParameterControl } from '../../shared/ParameterControl';
import { useVocabulary } from '../../state/vocabulary';
import { refusalOf } from './refusal';

interface Props {
  policy: ChosenPolicy;
  onChange: (policy: ChosenPolicy) => void;
  /** Another way to fill in the settings, which is shown above them. */
  children?: ReactNode;
}

/** For each part, the key whose absence says that a policy does not take it. */
const MAIN_KEYS: Record<Part, string> = {
  order: 'order',
  reservations: 'reservations',
  prediction: 'predictor',
};

/** Every setting of a policy: its own, then the parts that it shares with others. */
export function PolicyForm({ policy, onChange, children }: Props) {
  const { definition, values } = policy;
  const { inUnit } = useVocabulary();
  const [refused, setRefused] = useState<{ over: ChosenPolicy; key: string; reason: string }>();

  function change(key: string, value: ParameterValue) {
    try {
      onChange(withValue(policy, key, value));
    } catch (error) {
      setRefused({ over: policy, key, reason: refusalOf(error) });
    }
  }

  const control = ([key, parameter]: [string, Parameter]) => (
    <div key={key} className="picker-parameter">
      <ParameterControl
        {...{ parameter }}
        value={values[key]}
        onChange={(value) => change(key, value)}
      />
      {refused?.over === policy && refused.key === key ? (
        <p className="field-problem" role="alert">
          Not with these settings: {refused.reason}
        </p>
      ) : (
        <p className="muted fine-print">{inUnit(parameter.help)}</p>
      )}
    </div>
  );
  const controlsOf = (part: Part | undefined) =>
    Object.entries(definition.parameters)
      .filter(([, parameter]) => parameter.part === part && applies(parameter, values))
      .map(control);

  return (
    <div className="picker-form" role="group" aria-label="Settings of the policy" tabIndex={0}>
      <div>
        <h3>{definition.title}</h3>
        <p>{inUnit(definition.summary)}</p>
        {definition.papers.length > 0 && (
          <p className="muted fine-print">From {definition.papers.map(citation).join('; ')}.</p>
        )}
      </div>
      {children}
      {definition.jobModel && (
        <p className="muted fine-print">
          It needs each job’s size range and speedup, and is told the true curves. Where a trace has
          none, it assumes the job model “{JOB_MODELS[definition.jobModel].title}”, which every pane
          then shares.
        </p>
      )}
      {controlsOf(undefined)}
      {(Object.keys(PARTS) as Part[]).map((part) => {
        const controls = controlsOf(part);
        const lack = definition.lacks?.[MAIN_KEYS[part]];
        if (controls.length === 0 && !lack) return null;
        return (
          <fieldset key={part}>
            <legend>{PARTS[part]}</legend>
            {controls.length > 0 ? (
              controls
            ) : (
              <p className="muted fine-print">Not for this policy. {lack}.</p>
            )}
          </fieldset>
        );
      })}
    </div>
  );
}

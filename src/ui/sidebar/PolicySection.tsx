import { Ellipsis } from 'lucide-react';
import { useState } from 'react';
import type { Parameter } from '../../policies/definition';
import { citation } from '../../policies/papers';
import { IconButton } from '../controls/IconButton';
import { Select } from '../controls/Select';
import { Slider } from '../controls/Slider';
import { setParameter, type NamedPane } from '../state/panes';

interface ControlProps {
  pane: NamedPane;
  name: string;
  parameter: Parameter;
}

function ParameterControl({ pane, name, parameter }: ControlProps) {
  const value = pane.policy.values[name];
  const onChange = (changed: number | string) => setParameter(pane, name, changed);
  if (parameter.type === 'choice') {
    const options = Object.fromEntries(parameter.choices.map((choice) => [choice, choice]));
    return (
      <Select label={parameter.title} options={options} value={String(value)} onChange={onChange} />
    );
  }
  const { title, help, min, max, step, ends } = parameter;
  return (
    <Slider
      label={title}
      value={Number(value)}
      text={String(value)}
      {...{ help, min, max, step, ends, onChange }}
    />
  );
}

/** A pane's sliders. Its rarer choices, the help and the paper are one click away. */
export function PolicySection({ pane }: { pane: NamedPane }) {
  const [expanded, setExpanded] = useState(false);
  const { definition, values } = pane.policy;
  const shown = Object.entries(definition.parameters).filter(
    ([name, parameter]) =>
      expanded || parameter.type !== 'choice' || values[name] !== parameter.default,
  );
  return (
    <div className="sidebar-section" role="group" aria-label={`${pane.name} parameters`}>
      <div className="sidebar-heading">
        <h2>{pane.name}</h2>
        <IconButton
          label={`More about ${pane.name}`}
          icon={Ellipsis}
          aria-expanded={expanded}
          onClick={() => setExpanded(!expanded)}
        />
      </div>
      {expanded && <p className="sidebar-help">{definition.summary}</p>}
      {shown.map(([name, parameter]) => (
        <div key={name} className="sidebar-parameter">
          <ParameterControl {...{ pane, name, parameter }} />
          {expanded && <p className="sidebar-help">{parameter.help}</p>}
        </div>
      ))}
      {expanded && (
        <p className="sidebar-help">From {definition.papers.map(citation).join('; ')}.</p>
      )}
    </div>
  );
}

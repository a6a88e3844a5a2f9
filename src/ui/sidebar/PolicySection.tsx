import { Ellipsis } from 'lucide-react';
import { useState } from 'react';
import { applies, type Parameter } from '../../policies/parameters';
import { isCode } from '../../policies/spec';
import { IconButton } from '../controls/IconButton';
import { useDetail } from '../panes/detail';
import { ParameterControl } from '../picker/ParameterControl';
import { pickPolicy } from '../state/chrome';
import { showTool } from '../state/pages';
import { setParameter, type NamedPane } from '../state/panes';

/** A slider that the policy moves. It shows the value at the playhead. */
function Tuned({ pane, name, parameter }: { pane: NamedPane; name: string; parameter: Parameter }) {
  const value = useDetail((byPane) => byPane[pane.id]?.tuned[name]);
  const text = value === undefined ? 'moves in playback' : `${value}, by itself`;
  return <ParameterControl {...{ parameter, text }} value={value ?? parameter.default} />;
}

/** A pane's main controls, and any other that is not at its default. The rest are a click away. */
export function PolicySection({ pane }: { pane: NamedPane }) {
  const { definition, values, tracks } = pane.policy;
  // A control must not vanish from under the hand as it passes its default.
  const [touched, setTouched] = useState<string[]>([]);
  const isTuned = (name: string) => tracks.some((track) => track.parameter === name);
  const shown = Object.entries(definition.parameters).filter(([name, parameter]) => {
    const wanted = definition.featured?.includes(name) || touched.includes(name);
    return (
      isTuned(name) ||
      (applies(parameter, values) && (wanted || values[name] !== parameter.default))
    );
  });
  if (shown.length === 0) return null;
  return (
    <div className="sidebar-section" role="group" aria-label={`${pane.name} parameters`}>
      <div className="sidebar-heading">
        <h2>{pane.name}</h2>
        <IconButton
          label={`More about ${pane.name}`}
          icon={Ellipsis}
          onClick={() => (isCode(definition) ? showTool('code') : pickPolicy(pane.id))}
        />
      </div>
      {shown.map(([name, parameter]) =>
        isTuned(name) ? (
          <Tuned key={name} {...{ pane, name, parameter }} />
        ) : (
          <ParameterControl
            key={name}
            parameter={parameter}
            value={values[name]}
            onChange={(value) => {
              if (!touched.includes(name)) setTouched([...touched, name]);
              setParameter(pane, name, value);
            }}
          />
        ),
      )}
    </div>
  );
}

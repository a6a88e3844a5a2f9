import { Ellipsis } from 'lucide-react';
import { useState } from 'react';
import { applies, type Parameter } from '../../../base/parameters';
import { OPENING_EXAMPLE } from '../../../lessons/examples';
import { isCode } from '../../../policies/spec';
import { ParameterControl } from '../../shared/ParameterControl';
import { editChanges, pickPolicy } from '../../state/chrome';
import { useDetail } from '../../state/detail';
import { showTool } from '../../state/pages';
import { setParameter, type NamedPane } from '../../state/panes';
import { showsOpeningJobs, useScenario } from '../../state/scenario';
import { IconButton } from '../../widgets/IconButton';
import { SectionHeading } from '../../widgets/SectionHeading';
import { useUnfolded } from '../../widgets/use-unfolded';
import { noteSliderInUse, RunAhead } from './RunAhead';

/** The parameters whose sliders draw their landscape. More would crowd the side bar. */
const WITH_LANDSCAPE = ['bf', 'w', 'lookahead'];

/** A slider that the policy moves. It shows the value at the playhead. */
function Tuned({ pane, name, parameter }: { pane: NamedPane; name: string; parameter: Parameter }) {
  const value = useDetail((byPane) => byPane[pane.id]?.tuned[name]);
  const text = value === undefined ? 'moves in playback' : `${value}, by itself`;
  return <ParameterControl {...{ parameter, text }} value={value ?? parameter.default} />;
}

/** A pane's main controls, and any other that is not at its default. The rest are a click away. */
export function PolicySection({ pane }: { pane: NamedPane }) {
  const { definition, values, tracks, changes } = pane.policy;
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
  // The first screen has two sliders: those of the policy that its example has set. A copy of a pane,
  // which has another name, is made to be changed.
  const isPlain = pane.policy.spec === definition.id && pane.name === definition.title;
  const isOpening = useScenario(showsOpeningJobs) && OPENING_EXAMPLE.specs.includes(pane.spec);
  const [open, toggle] = useUnfolded(!(isOpening && isPlain));
  if (shown.length + changes.length === 0) return null;
  return (
    <div className="sidebar-section" role="group" aria-label={`${pane.name} parameters`}>
      <SectionHeading title={pane.name} open={open} onToggle={toggle}>
        <IconButton
          label={`More about ${pane.name}`}
          icon={Ellipsis}
          onClick={() => (isCode(definition) ? showTool('code') : pickPolicy(pane.id))}
        />
      </SectionHeading>
      {changes.length > 0 && (
        <button className="link sidebar-folded" onClick={() => editChanges(pane.id)}>
          Machine and rules…
        </button>
      )}
      {!open && shown.length > 0 && (
        <button tabIndex={-1} className="link sidebar-folded" onClick={toggle}>
          {shown.map(([, { title }]) => title).join(', ')}…
        </button>
      )}
      {open &&
        shown.map(([name, parameter]) =>
          isTuned(name) ? (
            <Tuned key={name} {...{ pane, name, parameter }} />
          ) : (
            <ParameterControl
              key={name}
              parameter={parameter}
              value={values[name]}
              landscape={
                parameter.type !== 'choice' && (
                  <RunAhead
                    pane={pane.id}
                    parameter={name}
                    min={parameter.min}
                    max={parameter.max}
                    step={parameter.step}
                    hasLandscape={WITH_LANDSCAPE.includes(name)}
                  />
                )
              }
              onUse={() => noteSliderInUse({ pane: pane.id, parameter: name })}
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

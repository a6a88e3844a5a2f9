/** The short list of what was fitted. Each fact can be switched off, and opens into its editor. */
import { useState, type ReactNode } from 'react';
import { parsePolicy, withValue } from '../../../policies/spec';
import { PLAIN_POLICY, withSitePolicy } from '../../../scenario/fitted';
import { describeFact, describeOrder } from '../../../sweep/fit/words';
import {
  FACT_NAMES,
  isSwitchedOff,
  SITE_FACTS,
  switchingOff,
  type FactName,
} from '../../../workload/settings/site-facts';
import { ParameterControl } from '../../shared/ParameterControl';
import { useSummary } from '../../state/results';
import { changeSettings, useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { LimitsEditor } from './LimitsEditor';
import { OutagesEditor } from './OutagesEditor';
import { siteSpec } from './use-fit';

interface RowProps {
  title: string;
  summary: string;
  isOn: boolean;
  /** Without it, there is nothing to switch. */
  onSwitch?: (isOn: boolean) => void;
  /** The editor, if the fact has one. */
  children?: ReactNode;
}

function Row({ title, summary, isOn, onSwitch, children }: RowProps) {
  const [isOpen, setOpen] = useState(false);
  return (
    <li>
      <label>
        <input
          type="checkbox"
          checked={isOn}
          disabled={!onSwitch}
          onChange={() => onSwitch?.(!isOn)}
        />
        {title}
      </label>
      <span className={isOn ? '' : 'muted'}>{summary}</span>
      {children && (
        <button
          className="link"
          aria-label={`Edit ${title.toLowerCase()}`}
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          {isOpen ? 'Hide' : 'Edit'}
        </button>
      )}
      {isOpen && children && <div className="fit-editor">{children}</div>}
    </li>
  );
}

function Fact({ name }: { name: FactName }) {
  const settings = useScenario((scenario) => scenario.settings);
  const unit = useScenario(({ trace }) => trace.counts);
  const { inUnit } = useVocabulary();
  const isOnePool = !useSummary()?.parts;
  const text = settings[name];
  const isOff = isSwitchedOff(settings, name);
  const onSwitch = (isOn: boolean) =>
    changeSettings({
      switchedOff: switchingOff(
        FACT_NAMES.filter((each) => (each === name ? !isOn : isSwitchedOff(settings, each))),
      ),
    });
  const title = inUnit(SITE_FACTS[name].title);
  if (name === 'outOfService' && !isOnePool && text === '')
    return <Row title={title} summary="Inferred only for one pool" isOn={false} />;
  return (
    <Row
      title={title}
      summary={describeFact(name, text, unit) + (isOff && text ? '. Switched off' : '')}
      isOn={!isOff && text !== ''}
      onSwitch={text === '' ? undefined : onSwitch}
    >
      {name === 'downtime' || name === 'outOfService' ? (
        <OutagesEditor name={name} />
      ) : (
        <LimitsEditor name={name} />
      )}
    </Row>
  );
}

const setOrder = (spec: string, fittedPolicy: string) =>
  useScenario.setState((scenario) => withSitePolicy(scenario, spec, fittedPolicy));

/** The order is the policy of a pane, whose other parameters are in the side bar. */
function Order() {
  const spec = useScenario(siteSpec);
  const fitted = useScenario(({ fittedPolicy }) => fittedPolicy);
  const policy = parsePolicy(spec);
  const { parameters, featured = [], id } = policy.definition;
  if (!fitted) return <Row title="Queue order" summary={`${describeOrder(spec)}, as given`} isOn />;
  const isOn = spec !== PLAIN_POLICY || fitted === PLAIN_POLICY;
  const onSwitch = (toOn: boolean) =>
    toOn ? setOrder(fitted, fitted) : setOrder(PLAIN_POLICY, spec);
  const change = (key: string, value: string | number) => {
    const { written } = withValue(policy, key, value);
    setOrder(written, written);
  };
  return (
    <Row
      title="Queue order"
      summary={isOn ? describeOrder(spec) : `${describeOrder(fitted)}. Switched off`}
      isOn={isOn}
      onSwitch={spec === PLAIN_POLICY && isOn ? undefined : onSwitch}
    >
      <div className="fit-entries">
        {(id === 'easy' ? ['order', 'reservations'] : featured).map((key) => (
          <ParameterControl
            key={key}
            parameter={parameters[key]}
            value={policy.values[key]}
            onChange={(value) => change(key, value)}
          />
        ))}
      </div>
    </Row>
  );
}

export function Facts() {
  return (
    <ul className="fit-facts" aria-label="Facts about the site">
      {FACT_NAMES.map((name) => (
        <Fact key={name} name={name} />
      ))}
      <Order />
    </ul>
  );
}

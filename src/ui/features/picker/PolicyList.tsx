import { Fragment, useEffect, useId, useRef, useState, type KeyboardEvent } from 'react';
import { clamp } from '../../../base/units';
import {
  FAMILIES,
  type Family,
  type PolicyDefinition,
} from '../../../policies/framework/definition/definition';
import { searchPolicies } from '../../../policies/reference';
import { POLICIES, WITH_RECORDED } from '../../../policies/registry';
import { useSummary } from '../../state/results';
import { hasRecordedWaits, useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';

interface Props {
  chosen: PolicyDefinition;
  onChoose: (policy: PolicyDefinition) => void;
  onConfirm: () => void;
}

/** A search field that keeps the focus, over a list that the arrow keys walk. */
export function PolicyList({ chosen, onChoose, onConfirm }: Props) {
  const id = useId();
  const { inUnit } = useVocabulary();
  const [query, setQuery] = useState('');
  const offered = useScenario(hasRecordedWaits) ? WITH_RECORDED : POLICIES;
  const hasNodes = (useSummary()?.parts?.nodes ?? 0) > 0;
  const found = searchPolicies(query, offered);
  const field = useRef<HTMLInputElement>(null);
  // Takes the focus after the dialog has given it to its first button.
  useEffect(() => {
    const timer = setTimeout(() => field.current?.focus());
    return () => clearTimeout(timer);
  }, []);
  useEffect(() => {
    document.getElementById(`${id}${chosen.id}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, chosen]);

  function search(text: string) {
    setQuery(text);
    const matches = searchPolicies(text, offered);
    const name = text.trim().toLowerCase();
    const named = matches.find((each) => each.id === name || each.title.toLowerCase() === name);
    if (name !== '' && matches.length > 0) onChoose(named ?? matches[0]);
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (found.length === 0 || (!step && event.key !== 'Enter')) return;
    event.preventDefault();
    if (step) onChoose(found[clamp(found.indexOf(chosen) + step, 0, found.length - 1)]);
    else onConfirm();
  }

  return (
    <div className="picker-list">
      <input
        ref={field}
        type="search"
        role="combobox"
        className="field"
        aria-label="Search policies"
        aria-expanded={found.length > 0}
        aria-controls={id}
        aria-activedescendant={found.includes(chosen) ? `${id}${chosen.id}` : undefined}
        placeholder="Search by name, idea or author"
        value={query}
        onChange={(event) => search(event.target.value)}
        onKeyDown={onKeyDown}
      />
      {found.length === 0 && (
        <p className="muted" role="status">
          No policy matches. Try a word such as shortest, deadline or predict.
        </p>
      )}
      <div
        id={id}
        role="listbox"
        aria-label="Policies"
        tabIndex={0}
        hidden={found.length === 0}
        onKeyDown={onKeyDown}
      >
        {(Object.keys(FAMILIES) as Family[]).map((family) => {
          const members = found.filter((policy) => policy.family === family);
          if (members.length === 0) return <Fragment key={family} />;
          return (
            <div key={family} role="group" aria-label={FAMILIES[family].title}>
              <p className="picker-family" aria-hidden>
                <strong>{FAMILIES[family].title}</strong> {inUnit(FAMILIES[family].purpose)}
              </p>
              {members.map((policy) => (
                <div
                  key={policy.id}
                  id={`${id}${policy.id}`}
                  role="option"
                  className="menu-item"
                  aria-label={policy.title}
                  aria-description={inUnit(policy.summary)}
                  aria-selected={policy === chosen}
                  onClick={() => policy !== chosen && onChoose(policy)}
                  onDoubleClick={onConfirm}
                >
                  <span>
                    {policy.title}
                    {hasNodes && !policy.supports.nodes && (
                      <span className="muted"> · not on nodes</span>
                    )}
                    <small>{inUnit(policy.summary)}</small>
                  </span>
                </div>
              ))}
            </div>
          );
        })}
      </div>
    </div>
  );
}

import { useId, useState, type ComponentProps } from 'react';

/** Text that was not taken. It lapses once the field's value is no longer `over`. */
export interface Refused {
  text: string;
  over: string;
  problem?: string;
}

interface Props extends Omit<ComponentProps<'input'>, 'value'> {
  value: string;
  /** Text that reached the field some other way, such as in a pasted block. */
  refused?: Refused;
  /** Applies the text, or returns why it cannot be. */
  onCommit: (text: string) => string | void;
}

/** A field that acts on Enter or on leaving. What it refuses stays in it, beside the reason. */
export function CommitField({ value, refused, onCommit, onKeyDown, ...input }: Props) {
  const id = useId();
  const [draft, setDraft] = useState<Refused | null>(refused ?? null);
  const [lastRefused, setLastRefused] = useState(refused);
  if (refused !== lastRefused) {
    setLastRefused(refused);
    setDraft(refused ?? null);
  }
  const current = draft?.over === value ? draft : null;
  const commit = () => {
    if (!current || current.problem) return;
    const problem = current.text === value ? undefined : onCommit(current.text);
    setDraft(problem ? { ...current, problem } : null);
  };
  return (
    <span className="commit-field">
      <input
        className="field"
        autoComplete="off"
        {...input}
        value={current?.text ?? value}
        data-typed={current !== null}
        aria-invalid={Boolean(current?.problem)}
        aria-describedby={current?.problem && id}
        onChange={(event) => setDraft({ text: event.target.value, over: value })}
        onBlur={commit}
        onKeyDown={(event) => {
          if (event.key === 'Enter') commit();
          if (event.key === 'Escape') setDraft(null);
          onKeyDown?.(event);
        }}
      />
      {current?.problem && (
        <span id={id} className="field-problem" role="alert">
          {current.problem}
        </span>
      )}
    </span>
  );
}

/** One with its label in front. */
export function LabelledField({ label, ...field }: Props & { label: string }) {
  return (
    <label className="select">
      {label}
      <CommitField {...field} />
    </label>
  );
}

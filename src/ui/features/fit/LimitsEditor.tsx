import { X } from 'lucide-react';
import { InputError, quote } from '../../../base/errors';
import { nameOf, numberOfName } from '../../../workload/trace/names';
import { formatUserLimits, parseUserLimits } from '../../../workload/trace/user-limits';
import { changeSettings, useScenario } from '../../state/scenario';
import { LabelledField } from '../../widgets/CommitField';
import { IconButton } from '../../widgets/IconButton';
import { problemOf } from '../../widgets/problem';

export function LimitsEditor({ name }: { name: 'jobLimits' | 'processorLimits' }) {
  const names = useScenario(({ trace }) => trace.names);
  const { usual, byUser } = parseUserLimits(useScenario(({ settings }) => settings[name]));
  /** Sets a user's limit, or with no user the usual one. Blank text lifts it. */
  const set = (user: number | null, text: string): string | void => {
    if (!/^([1-9]\d{0,8})?$/.test(text.trim())) return 'Give a whole number from 1.';
    const most = Number(text) || Infinity;
    const changed = new Map(byUser);
    if (user !== null && most < Infinity) changed.set(user, most);
    else if (user !== null) changed.delete(user);
    changeSettings({
      [name]: formatUserLimits({ usual: user === null ? most : usual, byUser: changed }),
    });
  };
  const numberOf = (user: string) => {
    const number = numberOfName(names, 'user', user);
    if (Number.isInteger(number) && number >= 0) return number;
    throw new InputError(`The log has no user ${quote(user)}.`);
  };
  const add = (text: string) =>
    problemOf(() => {
      const added = parseUserLimits(text, numberOf);
      const limits = {
        usual: added.usual < Infinity ? added.usual : usual,
        byUser: new Map([...byUser, ...added.byUser]),
      };
      changeSettings({ [name]: formatUserLimits(limits) });
    });
  return (
    <>
      <p className="muted">
        These users often stood at their peak with more jobs waiting. A job over the limit keeps its
        place, and lets others pass.
      </p>
      <div className="fit-entries">
        {[...byUser].map(([user, most]) => {
          const title = `User ${nameOf(names, 'user', user)}`;
          return (
            <div key={user}>
              <LabelledField
                label={title}
                size={6}
                inputMode="numeric"
                value={String(most)}
                onCommit={(text) => set(user, text)}
              />
              <IconButton
                label={`Lift the limit on ${title}`}
                icon={X}
                onClick={() => set(user, '')}
              />
            </div>
          );
        })}
      </div>
      <div className="fit-actions">
        <LabelledField
          label="Every other user"
          size={6}
          placeholder="none"
          inputMode="numeric"
          value={usual < Infinity ? String(usual) : ''}
          onCommit={(text) => set(null, text)}
        />
        <LabelledField label="Add" value="" placeholder="user=4" onCommit={add} />
      </div>
    </>
  );
}

import { X } from 'lucide-react';
import { wallClock } from '../../../base/clock';
import { formatDuration } from '../../../base/format';
import { HOUR, toSeconds, type Ms } from '../../../base/units';
import { MOST_DOWNTIMES, parseFacts } from '../../../workload/settings/site-facts';
import { formatOutages, parseOutages, type Outage } from '../../../workload/trace/outages';
import { changeSettings, useScenario } from '../../state/scenario';
import { useVisibleRange } from '../../state/viewport';
import { useVocabulary } from '../../state/vocabulary';
import { CommitField, LabelledField } from '../../widgets/CommitField';
import { IconButton } from '../../widgets/IconButton';
import { problemOf } from '../../widgets/problem';

export function OutagesEditor({ name }: { name: 'downtime' | 'outOfService' }) {
  const calendar = useScenario(({ trace }) => trace.calendar);
  const outages = parseOutages(
    useScenario(({ settings }) => settings[name]),
    null,
    MOST_DOWNTIMES,
  );
  const { inUnit } = useVocabulary();
  const { from: inView } = useVisibleRange();
  const moment = (time: Ms) =>
    calendar
      ? wallClock(calendar, time).toISOString().slice(0, 19).replace('T', ' ')
      : toSeconds(time);
  const typed = ({ from, to, size }: Outage) =>
    `${moment(from)}..${moment(to)}${size < Infinity ? `=${size}` : ''}`;
  /** Puts what was typed in place of the entry at `place`, or after the last. */
  const replace = (place: number, text: string) =>
    problemOf(() => {
      const changed = outages.toSpliced(place, 1, ...parseOutages(text, calendar));
      const change = { [name]: formatOutages(changed.sort((a, b) => a.from - b.from)) };
      parseFacts(change);
      changeSettings(change);
    });
  const from = HOUR * Math.ceil(inView / HOUR);
  const example = typed({ from, to: from + 8 * HOUR, size: name === 'downtime' ? Infinity : 4 });
  return (
    <>
      <p className="muted">
        {name === 'downtime'
          ? 'Nothing ran for over 30 minutes, although jobs waited. At the edges of a dump, that time may have gone to jobs which it lacks.'
          : inUnit(
              'So many processors stood idle for days, although waiting jobs would have fitted in them.',
            )}
      </p>
      <div className="fit-entries fit-times">
        {outages.map((each, i) => (
          <div key={i}>
            <CommitField
              aria-label={`Time ${i + 1}`}
              value={typed(each)}
              onCommit={(text) => replace(i, text)}
            />
            <span className="muted">{formatDuration(each.to - each.from)}</span>
            <IconButton label={`Remove time ${i + 1}`} icon={X} onClick={() => replace(i, '')} />
          </div>
        ))}
      </div>
      <LabelledField
        label="Add"
        size={44}
        value=""
        placeholder={example}
        onCommit={(text) => replace(outages.length, text)}
      />
    </>
  );
}

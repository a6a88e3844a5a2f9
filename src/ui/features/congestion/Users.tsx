import { max, sum } from 'd3-array';
import { Search } from 'lucide-react';
import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import * as z from 'zod/mini';
import type { UserTotals } from '../../../analysis/congestion/users';
import { hasWindow } from '../../../analysis/jobs/window';
import type { MetricOptions } from '../../../analysis/metrics/options';
import { counted, formatCount, formatDuration } from '../../../base/format';
import { nameOf } from '../../../workload/trace/names';
import { UNKNOWN_USER } from '../../../workload/trace/trace';
import { Awaiting } from '../../shared/Awaiting';
import { UserLink } from '../../shared/UserLink';
import { useFigureOptions } from '../../state/figures';
import { createKept, useKept } from '../../state/kept';
import { useExplainedPlace, usePanes } from '../../state/panes';
import { changeSettings, changeView, useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { useChart } from '../../workers/queries/use-chart';
import './congestion.css';
import { LeavingOut } from './LeavingOut';
import { PaneChoice } from './PaneChoice';
import { ShareBar } from './ShareBar';
import { keepOnly, leaveOut } from './user-filters';

const keptSearch = createKept('users-search', z.string(), '');
const keptSort = createKept('users-sort', z.number(), 1);

/** A search finds the rest. */
const MOST_LISTED = 100;

interface Column {
  title: string;
  value: (totals: UserTotals) => number;
  show: (value: number) => ReactNode;
}

function shareColumn(title: string, users: UserTotals[], part: 'work' | 'wait'): Column {
  const all = sum(users, (each) => each[part]);
  const most = (max(users, (each) => each[part]) ?? 0) / all;
  return {
    title,
    value: (each) => each[part] / all,
    show: (share) => <ShareBar share={share} most={most} />,
  };
}

function meanWaitColumn(pane: string, users: UserTotals[] = []): Column {
  const waits = new Map(users.map(({ user, wait, jobs }) => [user, wait / jobs]));
  return {
    title: `${pane} mean wait`,
    value: ({ user }) => waits.get(user) ?? NaN,
    show: (wait) => (Number.isNaN(wait) ? '–' : formatDuration(wait)),
  };
}

function UserRow({ totals, columns }: { totals: UserTotals; columns: Column[] }) {
  const { user } = totals;
  const isFollowed = useScenario(({ view }) => view.followed === user);
  const isAlone = useScenario(({ settings }) => settings.user === String(user));
  const row = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    if (isFollowed) row.current?.scrollIntoView({ block: 'nearest' });
  }, [isFollowed]);
  return (
    <tr
      ref={row}
      aria-current={isFollowed}
      onClick={() => changeView({ followed: isFollowed ? null : user })}
    >
      <th scope="row">
        <UserLink user={user} />
      </th>
      {columns.map(({ title, value, show }) => (
        <td key={title}>{show(value(totals))}</td>
      ))}
      <td className="user-actions" onClick={(event) => event.stopPropagation()}>
        {isAlone ? (
          <button className="link" onClick={() => changeSettings({ user: '' })}>
            Keep everyone
          </button>
        ) : (
          <>
            <button
              className="link"
              title="Simulate only this user’s jobs"
              onClick={() => keepOnly(user)}
            >
              Keep only
            </button>
            <button
              className="link"
              title="Simulate everyone else’s jobs"
              onClick={() => leaveOut(user)}
            >
              Leave out
            </button>
          </>
        )}
      </td>
    </tr>
  );
}

function UserTable({ search }: { search: string }) {
  const options = useFigureOptions();
  const { answers, error, busy } = useChart(
    'users',
    useMemo((): [MetricOptions] => [options], [options]),
  );
  const panes = usePanes();
  const explained = useExplainedPlace();
  const names = useScenario(({ trace }) => trace.names);
  const followed = useScenario(({ view }) => view.followed);
  const { inUnit } = useVocabulary();
  const [sortBy, setSortBy] = useKept(keptSort);
  if (!answers) return <Awaiting error={error} />;
  const usersAt = (place: number) => answers.find((answer) => answer.place === place)?.data;
  const users = usersAt(explained) ?? answers[0].data;
  const columns: Column[] = [
    { title: 'Jobs', value: ({ jobs }) => jobs, show: formatCount },
    shareColumn(inUnit('Share of processor-time'), users, 'work'),
    shareColumn('Share of waiting', users, 'wait'),
    ...panes.map(({ name }, place) => meanWaitColumn(name, usersAt(place))),
  ];
  const { value } = columns[sortBy] ?? columns[1];
  const found = users
    .filter(({ user }) => nameOf(names, 'user', user).toLowerCase().includes(search))
    .sort((a, b) => value(b) - value(a));
  const listed = found.filter(({ user }, i) => i < MOST_LISTED || user === followed);
  const where = hasWindow(options) ? ' among the jobs that the figures cover' : '';
  if (found.length === 0)
    return (
      <p className="placeholder">
        There is no {search && 'such '}user{where}.
      </p>
    );
  return (
    <div className="table-scroller" tabIndex={0}>
      <table className="data-table congestion-table" aria-label="Users" aria-busy={busy}>
        <thead>
          <tr>
            <th>{counted(found.length, 'user')}</th>
            {columns.map(({ title }, i) => (
              <th key={title} aria-sort={i === sortBy ? 'descending' : undefined}>
                <button onClick={() => setSortBy(i)}>{title}</button>
              </th>
            ))}
            <th>Simulate again</th>
          </tr>
        </thead>
        <tbody>
          {listed.map((totals) => (
            <UserRow key={totals.user} totals={totals} columns={columns} />
          ))}
        </tbody>
      </table>
      {found.length > listed.length && (
        <p className="muted congestion-more">
          And {formatCount(found.length - listed.length)} more, which a search or another order will
          find.
        </p>
      )}
    </div>
  );
}

/** What each user takes and suffers. From here a user is followed, kept alone or left out. */
export function Users() {
  const { labels, names, name: log } = useScenario(({ trace }) => trace);
  const [search, setSearch] = useKept(keptSearch, log);
  const isAnyLeftOut = useScenario(({ settings }) => settings.withoutUser !== '');
  if (labels.user.every((user) => user === UNKNOWN_USER))
    return <p className="placeholder">This trace does not say whose its jobs are.</p>;
  const asName = (text: string) =>
    text
      .trim()
      .toLowerCase()
      .replace(/^user[\s=]+/, '');

  /** Follows the user of that name, or the only one whose name holds it. */
  function find(text: string) {
    setSearch(text);
    const wanted = asName(text);
    const nameIs = (user: number) => nameOf(names, 'user', user).toLowerCase();
    const matches = wanted ? labels.user.filter((user) => nameIs(user).includes(wanted)) : [];
    const exact = matches.find((user) => nameIs(user) === wanted);
    changeView({ followed: exact ?? (matches.length === 1 ? matches[0] : null) });
  }

  return (
    <>
      <div className="bar table-tools metrics-tools user-tools">
        <Search size={15} className="muted" aria-hidden />
        <input
          className="field"
          type="search"
          aria-label="Find a user"
          placeholder="Find a user"
          value={search}
          onChange={({ target }) => find(target.value)}
        />
        <PaneChoice label="Shares under" />
        <p className="muted">Click a user to light their jobs in every pane.</p>
      </div>
      {isAnyLeftOut && <LeavingOut />}
      <UserTable search={asName(search)} />
    </>
  );
}

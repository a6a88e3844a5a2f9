import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { useCallback, useLayoutEffect, useMemo, useRef, useState, type KeyboardEvent } from 'react';
import * as z from 'zod/mini';
import type { JobFacts } from '../../../analysis/jobs/job-facts';
import type { JobField } from '../../../analysis/jobs/job-list';
import { describeWindow, hasWindow } from '../../../analysis/jobs/window';
import { formatMoment, type Calendar } from '../../../base/clock';
import { counted, formatCount, formatDuration } from '../../../base/format';
import { clamp } from '../../../base/units';
import { nameOf } from '../../../workload/trace/names';
import { UNKNOWN_USER } from '../../../workload/trace/trace';
import { UserLink } from '../../shared/UserLink';
import { useChrome } from '../../state/chrome';
import { idsIn, useFinished } from '../../state/finished';
import { createKept, useKept } from '../../state/kept';
import { usePanes } from '../../state/panes';
import { addsRecordedWaits } from '../../state/recorded';
import { useCalendar, useResults } from '../../state/results';
import { changeView, useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { Scrollbar } from '../../widgets/Scrollbar';
import { useSize } from '../../widgets/use-size';
import { useWheel } from '../../widgets/wheel';
import { fetchJobPage } from '../../workers/queries/job-page';
import { useAnswer } from '../../workers/use-answer';
import { useListedWindow } from './use-listed-window';

const ROW_HEIGHT = 26;

const COLUMNS: {
  field: JobField;
  title: string;
  show: (job: JobFacts, calendar: Calendar | null) => ReactNode;
}[] = [
  {
    field: 'user',
    title: 'User',
    show: ({ user }) => (user === UNKNOWN_USER ? '–' : <UserLink user={user} tabIndex={-1} />),
  },
  {
    field: 'submit',
    title: 'Arrives',
    show: ({ submit }, calendar) => formatMoment(calendar, submit),
  },
  { field: 'size', title: 'Size', show: ({ size }) => formatCount(size) },
  { field: 'estimate', title: 'Asks for', show: ({ estimate }) => formatDuration(estimate) },
  {
    field: 'runtime',
    title: 'Runs for',
    show: (job) => `${formatDuration(job.runtime)}${job.killed ? ' ✕' : ''}`,
  },
];

interface Sort {
  field: JobField;
  /** In a column of waits, the pane that they come from. */
  pane?: number;
  descending: boolean;
}

/** A search for one user's jobs also lights them in the panes, for as long as it names that user. */
function followSearch(search: string, before: string): void {
  const { labels, names } = useScenario.getState().trace;
  const [wanted, last] = [search, before].map(
    (text) => /\buser(?:\s*[=:]\s*|\s+(?=\d))(\S+)/.exec(text.toLowerCase())?.[1],
  );
  if (wanted === last) return;
  const followed = labels.user.find((user) => nameOf(names, 'user', user).toLowerCase() === wanted);
  changeView({ followed: followed ?? null });
}

/** Someone who looks for one job should find it, so a search with no match in view covers the whole trace. */
async function findJobs(...[panes, by, wanted, first, count]: Parameters<typeof fetchJobPage>) {
  let query = wanted;
  let fetched = await fetchJobPage(panes, by, query, first, count);
  if (fetched?.total === 0 && query.search !== '' && hasWindow(query)) {
    query = { ...wanted, from: undefined, to: undefined };
    fetched = await fetchJobPage(panes, by, query, first, count);
  }
  return fetched && { ...fetched, query };
}

const keptSearch = createKept('jobs-search', z.string(), '');
const keptSort = createKept<Sort>(
  'jobs-sort',
  z.object({
    field: z.custom<JobField>((field) => typeof field === 'string'),
    pane: z.optional(z.number()),
    descending: z.boolean(),
  }),
  { field: 'submit', descending: false },
);

export function JobList() {
  const panes = usePanes();
  const baseline = useScenario((scenario) => scenario.baseline);
  const selection = useScenario((scenario) => scenario.selection);
  const calendar = useCalendar();
  const hasRecorded = useScenario(addsRecordedWaits);
  const log = useScenario(({ trace }) => trace.name);
  const [search, setSearch] = useKept(keptSearch, log);
  const [sort, setSort] = useKept(keptSort, log);
  const [scrolled, setScrolled] = useState(0);
  const [total, setTotal] = useState(0);
  const [sizeRef, { height }] = useSize<HTMLDivElement>();
  const shown = Math.max(1, Math.floor(height / ROW_HEIGHT) - 1);
  const scrollTo = (row: number) => setScrolled(clamp(row, 0, Math.max(0, total - shown)));
  const first = clamp(Math.round(scrolled), 0, Math.max(0, total - shown));

  const by =
    panes.find((pane) => pane.id === sort.pane) ??
    panes.find((pane) => pane.id === baseline) ??
    panes[0];
  const { jobName } = useVocabulary();
  const isFinal = idsIn(useFinished()).includes(by.id);
  const [{ from, to }, pick] = useListedWindow();
  const wanted = useMemo(
    () => ({ search, sortBy: sort.field, descending: sort.descending, from, to }),
    [search, sort, from, to],
  );
  const { answer: page, error } = useAnswer(
    useCallback(async () => {
      const fetched = await findJobs(panes, by.id, wanted, first, shown + 1);
      if (fetched) setTotal(fetched.total);
      return fetched;
    }, [panes, by.id, wanted, first, shown]),
    useResults((results) => results.byPane),
  );
  const query = page?.query ?? wanted;
  const scope = hasWindow(query)
    ? `, arriving ${describeWindow(query, calendar)}`
    : hasWindow(wanted) && search !== '' && ' in the whole trace';

  const searchField = useRef<HTMLInputElement>(null);
  const wantsSearch = useChrome((chrome) => chrome.wantsSearch);
  useLayoutEffect(() => {
    if (wantsSearch) searchField.current?.focus();
    useChrome.setState({ wantsSearch: false });
  }, [wantsSearch]);

  const body = useRef<HTMLDivElement>(null);
  useWheel(body, ({ event, dx, dy }) => {
    if (event.ctrlKey || Math.abs(dx) > Math.abs(dy)) return;
    event.preventDefault();
    scrollTo(scrolled + dy / ROW_HEIGHT);
  });

  /** Selects the row `step` away from the selected one, which may be off the page. */
  async function move(step: number) {
    const at = page?.rows.findIndex(({ job }) => job.index === selection?.index) ?? -1;
    const row = clamp(page && at >= 0 ? page.first + at + step : first, 0, Math.max(0, total - 1));
    const [target] = (await findJobs([by], by.id, wanted, row, 1))?.rows ?? [];
    if (!target) return;
    scrollTo(clamp(first, row - shown + 1, row));
    await pick(target.job);
  }

  function onKeyDown(event: KeyboardEvent) {
    const inSearch = event.target instanceof HTMLInputElement;
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: shown,
      PageUp: -shown,
    };
    const step = inSearch && event.key === 'Enter' ? (event.shiftKey ? -1 : 1) : steps[event.key];
    if (!step || error) return;
    event.preventDefault();
    void move(step);
  }

  const heading = (title: string, field: JobField, pane?: number) => {
    const active = sort.field === field && sort.pane === pane;
    // The longest and the largest are what people look for first.
    const descending = active ? !sort.descending : !['id', 'user', 'submit'].includes(field);
    return (
      <th
        key={title}
        aria-sort={active ? (sort.descending ? 'descending' : 'ascending') : undefined}
      >
        <button
          onClick={() => {
            setSort({ field, pane, descending });
            setScrolled(0);
          }}
        >
          {title}
        </button>
      </th>
    );
  };

  return (
    <div className="job-list" onKeyDown={onKeyDown}>
      <div className="bar table-tools">
        <Search size={15} className="muted" aria-hidden />
        <input
          ref={searchField}
          className="field"
          type="search"
          aria-label="Search jobs"
          placeholder="Job number, user=12, size>=64, wait>2h, backfilled, killed"
          value={search}
          onChange={(event) => {
            followSearch(event.target.value, search);
            setSearch(event.target.value);
            setScrolled(0);
          }}
        />
        <p className={error ? 'field-problem' : 'muted'} role="status">
          {error ?? counted(total, 'job')}
          {!error && scope}
          {!error && /wait|backfilled/i.test(search) && ` under ${by.name}`}
          {!error && !isFinal && (sort.field === 'wait' || search !== '') && ', so far'}
        </p>
      </div>
      <div className="job-rows" ref={sizeRef}>
        <div className="table-scroller" ref={body}>
          <table className="data-table" aria-label="Jobs" aria-rowcount={total + 1}>
            <thead>
              <tr>
                {heading('Job', 'id')}
                {COLUMNS.map(({ title, field }) => heading(title, field))}
                {panes.map(({ id, name }) => heading(`${name} wait`, 'wait', id))}
                {hasRecorded && heading('Recorded wait', 'recordedWait')}
              </tr>
            </thead>
            <tbody>
              {page?.rows.map(({ job, waits }, row) => (
                <tr
                  key={row}
                  aria-rowindex={page.first + row + 2}
                  aria-selected={job.id === selection?.id}
                  onClick={() => void pick(job)}
                >
                  <th scope="row">
                    <button className="link" tabIndex={row === 0 ? 0 : -1}>
                      {jobName(job.id)}
                    </button>
                  </th>
                  {COLUMNS.map(({ field, show }) => (
                    <td key={field}>{show(job, calendar)}</td>
                  ))}
                  {waits.map((wait, pane) => (
                    <td key={pane}>
                      {!Number.isNaN(wait)
                        ? formatDuration(wait)
                        : panes[pane]?.policy.definition.recordOf && job.logged.wait === undefined
                          ? '–'
                          : '…'}
                    </td>
                  ))}
                  {hasRecorded && (
                    <td>{job.logged.wait === undefined ? '–' : formatDuration(job.logged.wait)}</td>
                  )}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        <Scrollbar label="Scroll the job list" {...{ total, shown, first }} onScroll={scrollTo} />
      </div>
    </div>
  );
}

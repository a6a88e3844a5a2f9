import { mean, range } from 'd3-array';
import { ChevronLeft, Link, Printer } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { exerciseFor, type Exercise } from '../../../../lessons/homework';
import { GRID_MINUTES, type Homework, type Work } from '../../../../scenario/fields/classroom';
import { showPage } from '../../../state/pages';
import { useScenario } from '../../../state/scenario';
import { CommitField } from '../../../widgets/CommitField';
import { IconButton } from '../../../widgets/IconButton';
import { Select } from '../../../widgets/Select';
import { amendEntry } from '../../../workers/opening/address';
import { AnswerGrid } from './AnswerGrid';
import { HomeworkSheet, inHundredths, nameOf, type Filling } from './HomeworkSheet';
import { storedStarts, storeStarts } from './stored-answers';

const setWork = (work: Work) =>
  useScenario.setState(({ homework }) => ({ homework: { ...homework, work } }));

function answering(homework: Homework, { starts }: Work, { seed, source }: Exercise): Filling {
  const { specs, checking } = homework;
  const { jobs } = source;
  const placed = specs.map((_, place) => jobs.map((_, job) => starts.at(place)?.[job] ?? null));
  function onPlace(place: number, job: number, start: number | null) {
    const starts = placed.with(place, placed[place].with(job, start));
    setWork({ sheet: seed, starts });
    storeStarts(homework, seed, starts);
  }
  function onType(place: number, job: number, text: string): string | void {
    const latest = GRID_MINUTES - jobs[job].runtime / 60;
    if (text === '') onPlace(place, job, null);
    else if (/^\d+$/.test(text) && Number(text) <= latest) onPlace(place, job, Number(text));
    else return `Give 0 to ${latest}.`;
  }
  return {
    title: 'Schedule these jobs',
    instructions:
      'Drag each job onto each grid, or choose it and then tap its start or use the arrow keys. You can also type the starts.',
    start: (place, job) => (
      <CommitField
        aria-label={`Start of job ${jobs[job].id} under ${nameOf(specs[place])}`}
        size={3}
        inputMode="numeric"
        value={String(placed[place][job] ?? '')}
        onCommit={(text) => onType(place, job, text.trim())}
      />
    ),
    meanWait: (place) =>
      !placed[place].includes(null) &&
      inHundredths(mean(jobs, ({ submit }, job) => placed[place][job]! - submit / 60)!),
    grid: (place) => (
      <AnswerGrid
        {...{ source, checking }}
        spec={specs[place]}
        placed={placed[place]}
        onPlace={(job, start) => onPlace(place, job, start)}
      />
    ),
  };
}

/** One student's sheet, to answer in the page. The answers are in the address, so Share hands them in. */
export function StudentView({ homework, work }: { homework: Homework; work: Work }) {
  const { specs, jobs, seed, sheets } = homework;
  const sheet = work.sheet ?? (sheets === 1 ? seed : null);
  const exercise = useMemo(
    () => (sheet === null ? null : exerciseFor(specs, jobs, sheet)),
    [specs, jobs, sheet],
  );
  // A link that names no sheet is the lecturer's, and holds no answers of its own.
  useEffect(() => {
    if (work.sheet === null && sheet !== null)
      amendEntry(() => setWork({ sheet, starts: storedStarts(homework, sheet) }));
  }, [homework, work, sheet]);
  return (
    <main className="stage homework" tabIndex={-1}>
      <div className="bar page-tools">
        <IconButton label="All lessons" icon={ChevronLeft} onClick={() => showPage('lessons')} />
        {sheets > 1 && (
          <Select<string>
            label="Your sheet"
            options={{
              ...(sheet === null && { 'sheet none': 'Choose…' }),
              ...Object.fromEntries(
                range(seed, seed + sheets).map((each) => [`sheet ${each}`, String(each)]),
              ),
            }}
            value={`sheet ${sheet ?? 'none'}`}
            onChange={(choice) => {
              const sheet = Number(choice.split(' ')[1]);
              setWork({ sheet, starts: storedStarts(homework, sheet) });
            }}
          />
        )}
        <span className="muted spacer hand-in">
          To hand in, print or send the link from <Link size={13} aria-hidden /> Share.
        </span>
        <button className="button" disabled={!exercise} onClick={() => print()}>
          <Printer size={15} aria-hidden />
          Print
        </button>
      </div>
      <div className="reading" tabIndex={0}>
        {exercise ? (
          <div className="paper-holder answering">
            <HomeworkSheet
              key={sheet}
              {...{ exercise, specs }}
              filling={answering(homework, work, exercise)}
            />
          </div>
        ) : (
          <p className="placeholder">
            {sheet === null
              ? 'Choose the number of the sheet that you were given.'
              : `There is no sheet ${sheet} for these policies. Ask for another number.`}
          </p>
        )}
      </div>
    </main>
  );
}

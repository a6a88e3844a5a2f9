import { ChevronLeft, Printer } from 'lucide-react';
import { useMemo } from 'react';
import { listed } from '../../../../base/format';
import { exerciseFor, twinsAmong, type Exercise } from '../../../../lessons/homework';
import { isSolvableByHand } from '../../../../lessons/homework-rules';
import type { PolicyDefinition } from '../../../../policies/framework/definition/definition';
import { parsePolicy } from '../../../../policies/spec';
import {
  DEFAULT_HOMEWORK,
  HOMEWORK_JOBS,
  HOMEWORK_PARTS,
  MOST_SHEETS,
  suitsHomework,
  type Homework,
} from '../../../../scenario/fields/classroom';
import { changed } from '../../../../scenario/format/scene';
import { createScenario } from '../../../../scenario/scenario';
import { lastUsed } from '../../../state/drafts/last-used';
import { showPage } from '../../../state/pages';
import { useScenario } from '../../../state/scenario';
import { IconButton } from '../../../widgets/IconButton';
import { PolicyOptions } from '../../../widgets/PolicyOptions';
import { Segmented } from '../../../widgets/Segmented';
import { WholeNumberField } from '../../../widgets/WholeNumberField';
import { openScenario } from '../../../workers/opening/open-scenario';
import './homework.css';
import { blank, HomeworkSheet, solved } from './HomeworkSheet';
import { PolicySettings } from './PolicySettings';
import { StudentLink } from './StudentLink';
import { StudentView } from './StudentView';

const change = (change: Partial<Homework>) =>
  useScenario.setState(({ homework }) => ({ homework: { ...homework, ...change } }));

/** Opens the homework with its present or last settings, since the key must match the printed sheets. */
export function resumeHomework(): void {
  const { homework, view } = useScenario.getState();
  // A student's link does not lead to its own key.
  const isOwn = !homework.work && changed(homework, DEFAULT_HOMEWORK);
  useScenario.setState({
    homework: isOwn ? homework : (lastUsed('homework')?.homework ?? DEFAULT_HOMEWORK),
    view: { ...view, activity: 'homework' },
  });
}

function stepThrough({ source }: Exercise): void {
  const { homework } = useScenario.getState();
  void openScenario({ ...createScenario(source, homework.specs), homework });
}

function whyNone(specs: string[], jobs: number, seed: number): string {
  const twins = twinsAmong(specs, jobs, seed);
  if (!twins)
    return `For sheet ${seed}, no ${jobs} jobs were found on which all these policies differ. Try more jobs, or other policies.`;
  const policies = twins.map((place) => parsePolicy(specs[place]).definition);
  const settings = policies.flatMap(({ featured = [], parameters }) =>
    featured.map((key) => parameters[key].title.toLowerCase()),
  );
  const advice =
    settings.length > 0 ? `Change the ${listed(settings, 'or')} above` : 'Try more jobs';
  return `For sheet ${seed}, no ${jobs} jobs were found on which ${listed(policies.map(({ title }) => title))} differ. ${advice}, or choose another policy.`;
}

function LecturerView({ homework }: { homework: Homework }) {
  const { specs, jobs, seed, sheets, shows } = homework;
  const isKey = shows === 'key';
  const exercises = useMemo(() => {
    const found: Exercise[] = [];
    // Where one seed finds nothing, the next would take as long to do the same.
    for (let next; found.length < sheets && (next = exerciseFor(specs, jobs, seed + found.length));)
      found.push(next);
    return found;
  }, [jobs, seed, sheets, specs]);
  const problem = useMemo(
    () => exercises.length < sheets && whyNone(specs, jobs, seed + exercises.length),
    [exercises, jobs, seed, sheets, specs],
  );
  return (
    <main className="stage homework" tabIndex={-1}>
      <div className="bar page-tools">
        <IconButton label="All lessons" icon={ChevronLeft} onClick={() => showPage('lessons')} />
        {[0, 1, 2].map((place) => {
          const spec = specs.at(place);
          // An older link may hold a policy that is no longer offered.
          const suits = (policy: PolicyDefinition) =>
            suitsHomework(policy) &&
            (isSolvableByHand(parsePolicy(policy.id)) || spec?.split(':')[0] === policy.id);
          const choose = (spec: string) =>
            change({ specs: specs.toSpliced(place, 1, ...(spec ? [spec] : [])) });
          return (
            <div
              key={place}
              className="homework-policy"
              role="group"
              aria-label={`Policy ${place + 1} and its settings`}
            >
              <select
                className="field"
                aria-label={`Policy ${place + 1}`}
                value={spec ? parsePolicy(spec).definition.id : ''}
                onChange={({ target }) => choose(target.value)}
              >
                {place === 2 && <option value="">No third policy</option>}
                <PolicyOptions taken={specs.toSpliced(place, 1)} suits={suits} />
              </select>
              {spec && <PolicySettings spec={spec} onChange={choose} />}
            </div>
          );
        })}
        <WholeNumberField
          label="Jobs"
          value={jobs}
          {...HOMEWORK_JOBS}
          onChange={(jobs) => change({ jobs })}
        />
        <WholeNumberField
          label="Students"
          value={sheets}
          min={1}
          max={MOST_SHEETS}
          onChange={(sheets) => change({ sheets })}
        />
        <WholeNumberField
          label="First sheet"
          value={seed}
          min={0}
          max={1e9}
          onChange={(seed) => change({ seed })}
        />
        <Segmented
          label="What to print"
          options={HOMEWORK_PARTS}
          value={shows}
          onChange={(shows) => change({ shows })}
        />
        <button className="button primary" onClick={() => print()}>
          <Printer size={15} aria-hidden />
          Print
        </button>
      </div>
      <StudentLink homework={homework} onChange={change} />
      <div className="reading" tabIndex={0}>
        {problem && (
          <p className="placeholder" role="alert">
            {problem}
          </p>
        )}
        {exercises.map((exercise) => (
          <div key={exercise.seed} className="paper-holder">
            <HomeworkSheet
              {...{ exercise, specs, isKey }}
              filling={(isKey ? solved : blank)(exercise)}
            />
            {isKey && (
              <button className="link" onClick={() => stepThrough(exercise)}>
                Step through sheet {exercise.seed}
              </button>
            )}
          </div>
        ))}
      </div>
    </main>
  );
}

export function HomeworkView() {
  const homework = useScenario((scenario) => scenario.homework);
  const { work } = homework;
  return work ? <StudentView {...{ homework, work }} /> : <LecturerView homework={homework} />;
}

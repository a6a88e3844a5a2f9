import { range } from 'd3-array';
import { useMemo, type ReactNode } from 'react';
import type { Outcomes } from '../../../../analysis/jobs/outcomes';
import { measure } from '../../../../analysis/metrics/metrics';
import { formatValue } from '../../../../base/parameters';
import { MINUTE } from '../../../../base/units';
import type { Exercise } from '../../../../lessons/homework';
import { commonTerms, goesByUsers, rulesFor } from '../../../../lessons/homework-rules';
import { parsePolicy } from '../../../../policies/spec';
import { Layout } from '../../../../render/layout/processor-layout';
import type { JobRow } from '../../../../workload/trace/job-rows';
import { Grid, JobShape } from './Grid';

function KeyGrid({ outcomes: { schedule, workload } }: { outcomes: Outcomes }) {
  const { processors } = workload;
  const layout = new Layout(schedule, processors);
  layout.placeUnbroken();
  return (
    <Grid processors={processors} aria-label="The schedule, whose starts the table lists">
      {range(schedule.length).map((segment) => (
        <JobShape
          key={segment}
          id={workload.id[schedule.job[segment]]}
          processors={processors}
          start={schedule.start[segment] / MINUTE}
          end={schedule.end[segment] / MINUTE}
          pieces={layout.piecesOf(segment)}
        />
      ))}
    </Grid>
  );
}

/** A policy's name, with each parameter that is not at its default. */
export function nameOf(spec: string): string {
  const { definition, values } = parsePolicy(spec);
  const settings = Object.entries(definition.parameters)
    .filter(([key, parameter]) => values[key] !== parameter.default)
    .map(
      ([key, parameter]) =>
        `${parameter.title.toLowerCase()} ${formatValue(parameter, values[key])}`,
    );
  return [definition.title, ...settings].join(', ');
}

export const inHundredths = (minutes: number) => Number(minutes.toFixed(2));

/** What fills a sheet's blanks. `place` is that of a policy. */
export interface Filling {
  title: string;
  instructions: string;
  start(place: number, job: number): ReactNode;
  meanWait(place: number): ReactNode;
  grid(place: number): ReactNode;
}

export const blank = ({ source }: Exercise): Filling => ({
  title: 'Schedule these jobs',
  instructions: 'Draw each schedule, and fill in the starts and the mean wait.',
  start: () => null,
  meanWait: () => null,
  grid: () => (
    <Grid processors={source.processors} aria-label="A blank grid of processors by minutes" />
  ),
});

export const solved = (exercise: Exercise): Filling => ({
  ...blank(exercise),
  title: 'Answer key',
  start: (place, job) => exercise.answers[place].startOf(job) / MINUTE,
  meanWait: (place) => inHundredths(measure(exercise.answers[place]).meanWait / 60),
  grid: (place) => <KeyGrid outcomes={exercise.answers[place]} />,
});

interface Props {
  exercise: Exercise;
  specs: string[];
  filling: Filling;
  isKey?: boolean;
}

export function HomeworkSheet({
  exercise: { seed, source, answers },
  specs,
  filling,
  isKey,
}: Props) {
  const { jobs, processors } = source;
  const policies = specs.map(parsePolicy);
  const rules = useMemo(
    () => specs.map((spec) => rulesFor(parsePolicy(spec), answers[0].workload)),
    [specs, answers],
  );
  const names = specs.map(nameOf);
  const endsEarly = jobs.some(({ runtime, estimate }) => runtime !== estimate);
  const columns: Record<string, (job: JobRow) => number> = {
    Job: ({ id }) => id,
    ...(policies.some(({ values }) => goesByUsers(values)) && { User: ({ user }) => user }),
    Arrives: ({ submit }) => submit / 60,
    Size: ({ size }) => size,
    'Asks for': ({ estimate }) => estimate / 60,
    ...(endsEarly && { Runs: ({ runtime }) => runtime / 60 }),
  };
  return (
    <section className="paper" aria-label={`${isKey ? 'Answer key' : 'Sheet'} ${seed}`}>
      <h2>
        {filling.title} <span>Sheet {seed}</span>
      </h2>
      {!isKey && <p className="paper-name">Name</p>}
      <p>
        The machine has {processors} processors, and times are in minutes.{' '}
        {endsEarly
          ? 'A job may end before the time that it asks for.'
          : 'Each job runs for as long as it asks.'}{' '}
        Any free processors will do. {filling.instructions}
      </p>
      <table>
        <thead>
          <tr>
            {[...Object.keys(columns), ...names.map((name) => `Start: ${name}`)].map(
              (heading, i) => (
                <th key={i}>{heading}</th>
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {jobs.map((row, job) => (
            <tr key={row.id}>
              {[
                ...Object.values(columns).map((cellOf) => cellOf(row)),
                ...specs.map((_, place) => filling.start(place, job)),
              ].map((cell, i) => (
                <td key={i}>{cell}</td>
              ))}
            </tr>
          ))}
          <tr>
            <th colSpan={Object.keys(columns).length}>Mean wait</th>
            {specs.map((_, place) => (
              <td key={place}>{filling.meanWait(place)}</td>
            ))}
          </tr>
        </tbody>
      </table>
      <p className="paper-rules">{commonTerms(rules)}</p>
      {rules.map((own, place) => (
        <figure key={place} aria-label={names[place]}>
          <figcaption className="paper-rules" data-sheet={`Sheet ${seed}`}>
            <strong>{names[place]}</strong>{' '}
            {own
              ? own.terms.join(' ')
              : `${policies[place].definition.summary} This sheet does not hold enough to work it out by hand.`}
            {own && (
              <ol>
                {own.steps.map((step) => (
                  <li key={step}>{step}</li>
                ))}
              </ol>
            )}
          </figcaption>
          {filling.grid(place)}
        </figure>
      ))}
    </section>
  );
}

import { useState } from 'react';
import { readingSchema } from '../../../scenario/schema/schema';
import {
  FIELDS,
  referenceTo,
  VALUE_FORMATS,
  type Field,
  type Reading,
  type ValueFormat,
} from '../../../workload/trace/reading';
import { hashOf } from '../../state/drafts/drafts';
import { createKept, useKept } from '../../state/kept';
import { Dialog } from '../../widgets/Dialog';
import { Select } from '../../widgets/Select';
import { openFile, useTableQuestion } from '../../workers/opening/open';

/** The fields that a simulation needs or uses most. The import report offers all the others. */
// prettier-ignore
const MAIN_FIELDS: Field[] = ['job', 'submit', 'size', 'runtime', 'start', 'end', 'wait', 'limit', 'user', 'account', 'partition'];

const keptReading = createKept<Reading | undefined>('columns', readingSchema, undefined);

const close = () => useTableQuestion.setState({ asked: null });

export function ColumnPicker() {
  const { name, file, options, question, problem, setScene } = useTableQuestion(
    (state) => state.asked,
  )!;
  const { headings, sample, valueFormat } = question;
  // The answers so far come back if the same file puts the same question again.
  const [answered, setAnswered] = useKept(
    keptReading,
    hashOf([name, headings, sample, options, valueFormat]),
  );
  const reading: Reading = { ...options, ...answered };
  const references = headings.map((_, place) => referenceTo(place, headings));
  const found = Object.entries(question.places).map(([field, place]) => [field, references[place]]);
  const chosen = { ...Object.fromEntries(found), ...reading.columns } as Record<
    Field,
    string | undefined
  >;
  const titles = headings.map((heading, place) => heading || `Column ${place + 1}`);
  // Each key begins with a space, since an object would put positions, which are numbers, first.
  const choices = Object.fromEntries([
    [' ', 'None'],
    ...references.map((each, place) => [` ${each}`, titles[place]]),
  ]) as Record<string, string>;
  const isEnough =
    (chosen.submit || chosen.eligible || (chosen.start && chosen.wait)) &&
    chosen.size &&
    (chosen.runtime || (chosen.end && (chosen.start || chosen.wait)));
  // If the columns that were found are enough, one of them must be wrong, and the problem says how.
  const [isMistaken] = useState(Boolean(isEnough));
  const valueFormats: ValueFormat[] = valueFormat ? [valueFormat] : ['durations'];
  return (
    <Dialog
      title={valueFormat ? 'How is this meant?' : 'Which column is which?'}
      className="column-picker"
      onClose={close}
    >
      <p className="wraps">
        {valueFormat || isMistaken
          ? problem
          : `${name} needs a column for when each job was submitted, one for its size, and one for its runtime or else its start and end.`}
      </p>
      <div className="table-scroller" tabIndex={0}>
        <table className="data-table" aria-label="The first rows">
          <thead>
            <tr>
              {titles.map((title, i) => (
                <th key={i}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sample.slice(0, 3).map((cells, row) => (
              <tr key={row}>
                {cells.map((cell, i) => (
                  <td key={i}>{cell.slice(0, 40)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="column-choices">
        {MAIN_FIELDS.map((field) => (
          <Select<string>
            key={field}
            stacked
            label={FIELDS[field].title}
            options={choices}
            value={` ${chosen[field] ?? ''}`}
            onChange={(heading) =>
              setAnswered({
                ...answered,
                columns: { ...reading.columns, [field]: heading.slice(1) },
              })
            }
          />
        ))}
      </div>
      <div className="report-row">
        {valueFormats.map((each) => (
          <Select<string>
            key={each}
            label={VALUE_FORMATS[each].title}
            options={{
              ...(each === valueFormat && !reading[each] && { '': 'Choose…' }),
              ...(!valueFormat && { '': 'What the file shows' }),
              ...VALUE_FORMATS[each].choices,
            }}
            value={reading[each] ?? ''}
            onChange={(choice) => setAnswered({ ...answered, [each]: choice || undefined })}
          />
        ))}
      </div>
      <div className="column-actions">
        <button
          className="button primary"
          disabled={
            !isEnough ||
            (valueFormat && !reading[valueFormat] && reading.columns === options.columns)
          }
          onClick={() => {
            close();
            void openFile(name, file, reading, setScene);
          }}
        >
          Read it
        </button>
      </div>
    </Dialog>
  );
}

import { useId } from 'react';
import { parseDuration } from '../../../base/durations';
import { toSeconds } from '../../../base/units';
import { directionsOf } from '../../../lessons/check';
import { measureTitle, parameterOfKnob, valueTitles, type Stage } from '../../../lessons/knobs';
import type { Question } from '../../../scenario/fields/questions';
import type { Answer } from '../../../scenario/lesson';
import { jobName } from '../../../workload/trace/names';
import { useScenario } from '../../state/scenario';
import { plainUnitOf } from '../../widgets/minutes';
import { toggled } from '../../widgets/toggled';
import type { Entered } from './entered';

interface OptionsProps {
  legend: string;
  type: 'radio' | 'checkbox';
  options: [value: number, title: string][];
  chosen: number[];
  onChange: (chosen: number[]) => void;
}

function Options({ legend, type, options, chosen, onChange }: OptionsProps) {
  const name = useId();
  return (
    <fieldset className="options">
      <legend>{legend}</legend>
      {options.map(([value, title]) => (
        <label key={value} className="button">
          <input
            {...{ type, name }}
            checked={chosen.includes(value)}
            onChange={() => onChange(type === 'radio' ? [value] : toggled(chosen, value))}
          />
          {title}
        </label>
      ))}
    </fieldset>
  );
}

interface Props {
  question: Question;
  stage: Stage;
  busy: boolean;
  entered: Entered;
  onEnter: (entered: Entered) => void;
  onAnswer: (answer: Answer) => void;
}

export function QuestionForm({ question, stage, busy, entered, onEnter, onAnswer }: Props) {
  const { typed } = entered;
  const answer = entered.answer.map((part) => part ?? NaN);
  const log = useScenario(({ trace }) => trace);
  const unit = plainUnitOf(stage.source);
  // A measure that got no vote leaves a hole, which neither a link nor storage can hold.
  const choose = (answer: number[], typed = '') =>
    onEnter({ answer: Array.from(answer, (part) => (Number.isFinite(part) ? part : null)), typed });
  const type = (text: string) =>
    choose([toSeconds(parseDuration(text.replace(',', '.'), unit.length))], text);
  const needed = {
    which: 0,
    when: 1,
    largest: 1,
    best: 1,
    change: 'measures' in question ? question.measures.length : 0,
  }[question.kind];
  const isWhole = answer.filter(Number.isFinite).length >= needed;

  function fields() {
    switch (question.kind) {
      case 'which':
        return (
          <Options
            legend={
              question.jobs.length === 1 ? 'Tick it if it starts' : 'Tick each that starts, if any'
            }
            type="checkbox"
            options={question.jobs.map((id) => [id, `Job ${jobName(log.names, id)}`])}
            chosen={answer}
            onChange={choose}
          />
        );
      case 'when':
        return (
          <label className="select">
            {measureTitle(question.measure, log)}, in {unit.name}
            <input
              className="field"
              size={6}
              inputMode="decimal"
              aria-invalid={typed !== '' && !isWhole}
              value={typed}
              onChange={({ target }) => type(target.value)}
            />
          </label>
        );
      case 'largest':
      case 'best':
        return (
          <Options
            legend={parameterOfKnob(stage, question.knob, log.names).title}
            type="radio"
            options={[...valueTitles(stage, question.knob).entries()]}
            chosen={answer}
            onChange={choose}
          />
        );
      case 'change':
        return question.measures.map((measure, i) => (
          <Options
            key={i}
            legend={measureTitle(measure, log)}
            type="radio"
            options={([-1, 0, 1] as const).map((direction) => [
              direction,
              directionsOf(measure)[direction],
            ])}
            chosen={[answer[i]]}
            onChange={([direction]) => choose(Object.assign([...answer], { [i]: direction }))}
          />
        ));
    }
  }

  return (
    <form
      className="question"
      aria-label="Your prediction"
      onSubmit={(event) => {
        event.preventDefault();
        onAnswer(entered.answer);
      }}
    >
      {fields()}
      <button className="button primary" disabled={!isWhole || busy}>
        Check
      </button>
    </form>
  );
}

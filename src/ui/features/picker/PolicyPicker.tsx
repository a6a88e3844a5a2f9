import { useMemo, useState } from 'react';
import { exampleFor } from '../../../lessons/example-for';
import { slurmMultifactor } from '../../../policies/builtin/multifactor';
import { parsePolicy, withChanges, type ChosenPolicy } from '../../../policies/spec';
import { showDialog, useChrome } from '../../state/chrome';
import { writeOwnPolicy } from '../../state/own-policies';
import { addPane, setSpec, usePanes } from '../../state/panes';
import { useScenario } from '../../state/scenario';
import { CommitField } from '../../widgets/CommitField';
import { Dialog } from '../../widgets/Dialog';
import { FileChooser } from '../../widgets/FileChooser';
import { openExample } from '../../workers/opening/open';
import { openStarts } from '../../workers/opening/open-own';
import './picker.css';
import { usePicking } from './picking';
import { PolicyForm } from './PolicyForm';
import { PolicyList } from './PolicyList';
import { readConf } from './read-conf';
import { refusalOf } from './refusal';
import { SlurmConf } from './SlurmConf';

const close = () => showDialog(null);

/** Finds a policy and combines its parts, for a new pane or one that is there. */
export function PolicyPicker() {
  const pickingFor = useChrome((chrome) => chrome.pickingFor);
  const pane = usePanes().find(({ id }) => id === pickingFor);
  const { seen, refused, conf, ignored, change, forget } = usePicking(pane?.policy.written);
  const policy = seen.at(-1) ?? pane?.policy ?? parsePolicy('easy');
  // Each choice, even of the same policy, puts its own spec in place of a refused one.
  const [choices, setChoices] = useState(0);
  const [refusedEarlier, setRefusedEarlier] = useState(refused);
  const reading = useMemo(() => readConf(conf), [conf]);
  const isRefused = Boolean(refused ?? (policy.definition === slurmMultifactor && reading.problem));
  const example = exampleFor(policy.definition);

  function choose(chosen: ChosenPolicy) {
    const others = (seen.length > 0 ? seen : [policy]).filter(
      ({ definition }) => definition.id !== chosen.definition.id,
    );
    change({ specs: [...others, chosen].map(({ written }) => written), refused: undefined });
    setChoices(choices + 1);
    setRefusedEarlier(undefined);
  }

  /** Another policy runs on the same machine, under the same rules. */
  const onThisMachine = (chosen: ChosenPolicy) =>
    policy.changes.length === 0 || chosen.definition.recordOf
      ? chosen
      : withChanges(chosen, policy.changes);

  function takeConf(text: string) {
    const { policy, ignored } = readConf(text);
    change({ conf: text, ...(policy && { ignored }) });
    if (policy) choose(onThisMachine(policy));
  }

  const forgetRefusal = () => refused && change({ refused: undefined });

  function confirm() {
    if (isRefused) return;
    if (policy.definition === slurmMultifactor && ignored.length > 0)
      useScenario.setState(({ slurmIgnored }) => ({
        slurmIgnored: [...new Set([...slurmIgnored, ...ignored])],
      }));
    if (pane) setSpec(pane.id, policy.written);
    else addPane(policy.written);
    forget();
    close();
  }

  function takeSpec(text: string): string | void {
    try {
      choose(parsePolicy(text));
    } catch (error) {
      const problem = refusalOf(error);
      change({ refused: { text, over: policy.spec, problem } });
      return problem;
    }
  }

  return (
    <Dialog
      title={pane ? `Change ${pane.name}` : 'Add a policy'}
      className="picker"
      onClose={close}
    >
      <PolicyList
        chosen={policy.definition}
        onChoose={({ id }) =>
          choose(
            onThisMachine(
              [policy, ...seen].find(({ definition }) => definition.id === id) ?? parsePolicy(id),
            ),
          )
        }
        onConfirm={confirm}
      />
      <PolicyForm policy={policy} onChange={choose}>
        {policy.definition === slurmMultifactor && (
          <SlurmConf text={conf} reading={reading} onChange={takeConf} />
        )}
      </PolicyForm>
      <div className="picker-foot">
        <label htmlFor="policy-spec">Spec</label>
        <CommitField
          id="policy-spec"
          spellCheck={false}
          title="The same text names this policy on the command line."
          value={policy.spec}
          limit={choices}
          refused={refusedEarlier}
          onRevert={() => {
            forgetRefusal();
            setRefusedEarlier(undefined);
          }}
          onInput={forgetRefusal}
          onCommit={takeSpec}
          onKeyDown={(event) => {
            // The first Enter shows what a typed spec means, and the next takes it.
            if (event.key !== 'Enter' || event.currentTarget.value !== policy.spec) return;
            event.preventDefault();
            confirm();
          }}
        />
        {!pane && (
          <>
            <button
              className="button"
              onClick={() => {
                close();
                writeOwnPolicy('easy');
              }}
            >
              Write your own
            </button>
            <label
              className="button"
              title="A CSV of job and start, from another simulator. It is checked, and compared with the baseline."
            >
              Start times…
              <FileChooser
                onChoose={([file]) => {
                  close();
                  void openStarts(file);
                }}
              />
            </label>
          </>
        )}
        {example && (
          <button
            className="button"
            title={`Opens “${example.title}” in place of the present jobs.`}
            onClick={() => {
              close();
              void openExample(example);
            }}
          >
            Open its example
          </button>
        )}
        <button className="button primary" disabled={isRefused} onClick={confirm}>
          {pane ? 'Apply' : 'Add'}
        </button>
      </div>
    </Dialog>
  );
}

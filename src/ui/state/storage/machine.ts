/**
 * The described machine. It travels in the link as numbers. What its nodes are called, and where it
 * came from, stay in this browser, under the log and the machine's own text.
 */
import { get, set } from 'idb-keyval';
import { useMemo } from 'react';
import { create } from 'zustand';
import { stretchOf, type Scenario } from '../../../scenario/scenario';
import type { MachineDescription } from '../../../workload/machine/description';
import type { Names } from '../../../workload/trace/trace';
import { bundled } from '../bundled';
import { useScenario } from '../scenario';
import { hashBehind } from './listed-logs';
import { tryNamesStore } from './names-store';

/** What a link leaves out of a described machine. */
interface MachineNotes {
  names?: Names;
  /** Where it came from, in sentences. */
  origin?: string[];
  /** If that is Slurm's files: the machine that they gave, before any change to it. */
  asRead?: string;
}

/** The last line of a machine's origin, once it has been edited. */
export const CHANGED = 'It has been changed here since.';

/** The record is removed with the stored trace of this hash. */
const storeNotes = (key: string, hash: string, notes: MachineNotes) =>
  tryNamesStore((store) => set(key, { ...notes, version: 1, hash }, store));

const storedNotes = (key: string) => tryNamesStore((store) => get<MachineNotes>(key, store));

const useNotes = create<Partial<Record<string, MachineNotes>>>(() => ({}));

export function machineNotesKey({
  source,
  settings,
}: Pick<Scenario, 'source' | 'settings'>): string {
  // Another reading of a file may number its users differently.
  const log = source.kind === 'trace' ? source : stretchOf({ source })?.log;
  const own = source.kind === 'jobs' ? (source.namesKey ?? source.name) : source.kind;
  return JSON.stringify([log ? [log.hash, log.reading?.count] : own, settings.machine]);
}

/** The scenario with another machine, whose names and origin this browser will remember. */
export function withMachine<Open extends Scenario>(
  scenario: Open,
  machine: string,
  notes: MachineNotes,
): Open {
  const changed = {
    ...scenario,
    settings: { ...scenario.settings, machine },
    machineNames: notes.names,
  };
  useNotes.setState({ [machineNotesKey(changed)]: notes });
  void storeNotes(machineNotesKey(changed), hashBehind(scenario.source) ?? '', notes);
  return changed;
}

/** The scenario with the machine that another had, and simulated in the same way. */
export function withMachineOf<Open extends Scenario>(scenario: Open, other: Scenario): Open {
  const { machine, machineModel, processors } = other.settings;
  const settings = { ...scenario.settings, machineModel, processors };
  return withMachine({ ...scenario, settings }, machine, notesOf(other));
}

/** Notes that this page has made are at hand even where the browser stores nothing. */
export const findNotes = async (key: string): Promise<MachineNotes | undefined> =>
  useNotes.getState()[key] ?? (await storedNotes(key));

async function restoreNames(): Promise<void> {
  const scenario = useScenario.getState();
  const key = machineNotesKey(scenario);
  const carried = bundled?.machineNames[scenario.settings.machine];
  const notes = (await findNotes(key)) ?? (carried && { names: carried });
  if (key !== machineNotesKey(useScenario.getState())) return;
  if (notes) useNotes.setState({ [key]: notes });
  if (useScenario.getState().machineNames !== notes?.names)
    useScenario.setState({ machineNames: notes?.names });
}

useScenario.subscribe((now, before) => {
  const isOther = now.source !== before.source || now.settings.machine !== before.settings.machine;
  if ((isOther || now.machineNames !== before.machineNames) && now.settings.machine)
    void restoreNames();
});

/** A scenario's machine was checked as it was opened, so the page need not load the schema again. */
export function useMachine(): MachineDescription | null {
  const text = useScenario((scenario) => scenario.settings.machine);
  return useMemo(() => (text ? (JSON.parse(text) as MachineDescription) : null), [text]);
}

export const notesOf = (scenario: Scenario): MachineNotes =>
  useNotes.getState()[machineNotesKey(scenario)] ?? {};

export function useMachineNotes(): MachineNotes {
  const key = useScenario(machineNotesKey);
  return useNotes((notes) => notes[key]) ?? {};
}

export function useMachineNames(): Names {
  const ofTrace = useScenario((scenario) => scenario.trace.names);
  return { ...ofTrace, ...useScenario((scenario) => scenario.machineNames) };
}

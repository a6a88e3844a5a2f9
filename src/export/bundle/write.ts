import { strFromU8 } from 'fflate';
import { toFragment } from '../../scenario/format/link';
import { readLink } from '../../scenario/format/read-link';
import { fromScene } from '../../scenario/format/scene';
import type { Scenario, Source } from '../../scenario/scenario';
import { archiveLogWithHash, noticeOf } from '../../workload/archive';
import type { Names, Trace } from '../../workload/trace/trace';
import { CONTENTS_ID, traceKey, type BundleContents } from './contents';
import { toPortable } from './portable-trace';

/** The jobs that a scenario shows, and those of each step of its lesson. */
export const sourcesOf = ({ source, lesson }: Scenario): Source[] => [
  source,
  ...(lesson?.steps.map(({ scene }) => fromScene(scene).source) ?? []),
];

export interface BundleRequest {
  template: string;
  scenario: Scenario;
  /** Every trace that `sourcesOf` names, by `traceKey`. */
  traces: Map<string, Trace>;
  /** The names of listed jobs by `namesKey`, or `null` to leave all names out, those of `traces` too. */
  names: Record<string, Names> | null;
}

const ELEMENT = new RegExp(`(<script id="${CONTENTS_ID}"[^>]*>)[^<]*`);

const baseName = (path: string) => path.split(/[\\/]/).at(-1)!;

/** The files of a log may be named by their paths on this computer. */
const withoutPaths = (names: Names): Names => ({
  ...names,
  files: names.files?.map((file) => ({ ...file, name: baseName(file.name) })),
  otherFiles: names.otherFiles?.map(baseName),
});

export async function writeBundle(request: BundleRequest): Promise<string> {
  const { template, scenario, traces, names } = request;
  const fragment = toFragment(scenario);
  // Better an error now than a file that does not open.
  readLink(fragment);
  const contents: BundleContents = {
    notices: [],
    fragment,
    names: Object.fromEntries(
      Object.entries(names ?? {}).map(([key, each]) => [key, withoutPaths(each)]),
    ),
    machineNames: names ? { [scenario.settings.machine]: scenario.machineNames } : {},
    traces: {},
  };
  for (const source of sourcesOf(scenario)) {
    if (source.kind !== 'trace' || contents.traces[traceKey(source)]) continue;
    const given = traces.get(traceKey(source))!;
    // The trace's own name may be a path too.
    const trace = { ...given, name: source.name, names: given.names && withoutPaths(given.names) };
    const bytes = await toPortable(trace, names !== null);
    contents.traces[traceKey(source)] = btoa(strFromU8(bytes, true));
    const log = archiveLogWithHash(source.hash);
    if (log) contents.notices.push(noticeOf(log));
  }
  // With no "<" in it, no text can end the element.
  const json = JSON.stringify(contents).replaceAll('<', '\\u003c');
  return template.replace(ELEMENT, (_, tag: string) => tag + json);
}

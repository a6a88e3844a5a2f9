/** What a bundle holds beside the app. A bundle is one HTML file that needs no network or server. */
import type { TraceSource } from '../../scenario/scenario';
import type { Names } from '../../workload/trace/trace';

/** The site's file that is a bundle with no contents yet. */
export const TEMPLATE = 'standalone.html';
/** The id of the element that holds the contents, as JSON. */
export const CONTENTS_ID = 'contents';

export interface BundleContents {
  /** The credit and the terms of the archive's logs among the traces, for whoever reads the file. */
  notices: string[];
  /** The scenario, as the fragment of a link. */
  fragment: string;
  /** The names of listed jobs, by their source's `namesKey`. */
  names: Record<string, Names>;
  /** What the scenario's machine and its parts are called, by the machine's text. */
  machineNames: Partial<Record<string, Names>>;
  /** Portable traces in base64, by `traceKey`. */
  traces: Partial<Record<string, string>>;
}

const inKeyOrder = (_: string, value: unknown): unknown =>
  value && typeof value === 'object' ? Object.fromEntries(Object.entries(value).sort()) : value;

/** Sources with one key give the same jobs: they are the same file, read in the same way. */
export const traceKey = ({ hash, reading = {} }: Pick<TraceSource, 'hash' | 'reading'>): string =>
  hash + JSON.stringify(reading, inKeyOrder);

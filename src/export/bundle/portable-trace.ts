/**
 * A trace as it was read, in bytes: its columns of numbers, and no text of the file that it came
 * from. It always travels with the copy of the app that reads it, so the layout may change.
 */
import type { Dependency, JobDetails, Trace } from '../../workload/trace/trace';

const COLUMN_TYPES = { Float64Array, Float32Array, Int32Array, Uint32Array, Uint8Array };
const LINE_FEED = 10;

/** The first line, as JSON. The columns follow it. */
interface Header {
  facts: Partial<Trace>;
  /** The entries of the trace's maps, which JSON would write as empty objects. */
  details?: [number, JobDetails][];
  dependencies?: [number, Dependency[]][];
  columns: [name: string, type: keyof typeof COLUMN_TYPES, length: number][];
}

/** Puts every number's first byte together, then every second byte, and so on, which packs far better. */
function transposed(bytes: Uint8Array, rows: number): Uint8Array<ArrayBuffer> {
  const result = new Uint8Array(bytes.length);
  const width = bytes.length / rows;
  for (let row = 0; row < rows; row++)
    for (let byte = 0; byte < width; byte++) result[byte * rows + row] = bytes[row * width + byte];
  return result;
}

async function through(blob: Blob, stream: CompressionStream | DecompressionStream) {
  // Not `blob.stream()`, which fails in a bundle's workers in Safari.
  const { body } = new Response(await blob.arrayBuffer());
  return new Uint8Array(await new Response(body!.pipeThrough(stream)).arrayBuffer());
}

export function toPortable(
  { details, dependencies, names, ...trace }: Trace,
  withNames: boolean,
): Promise<Uint8Array<ArrayBuffer>> {
  const header: Header = {
    facts: withNames ? { names } : {},
    details: details && [...details],
    dependencies: dependencies && [...dependencies],
    columns: [],
  };
  // The report on a table's columns quotes its cells: users, job names, command lines.
  delete trace.table;
  const parts: BlobPart[] = [];
  for (const [name, value] of Object.entries(trace)) {
    if (!ArrayBuffer.isView(value)) {
      Object.assign(header.facts, { [name]: value });
      continue;
    }
    const { buffer, byteOffset, byteLength, length } = value;
    header.columns.push([name, value[Symbol.toStringTag], length]);
    parts.push(transposed(new Uint8Array(buffer, byteOffset, byteLength), length));
  }
  return through(new Blob([JSON.stringify(header), '\n', ...parts]), new CompressionStream('gzip'));
}

export async function fromPortable(packed: Blob): Promise<Trace> {
  const bytes = await through(packed, new DecompressionStream('gzip'));
  let offset = bytes.indexOf(LINE_FEED) + 1;
  const header = JSON.parse(new TextDecoder().decode(bytes.subarray(0, offset))) as Header;
  const columns = header.columns.map(([name, type, length]) => {
    const width = COLUMN_TYPES[type].BYTES_PER_ELEMENT;
    const { buffer } = transposed(bytes.subarray(offset, (offset += length * width)), width);
    return [name, new COLUMN_TYPES[type](buffer)] as const;
  });
  const { facts, details, dependencies } = header;
  return {
    ...facts,
    ...(details && { details: new Map(details) }),
    ...(dependencies && { dependencies: new Map(dependencies) }),
    ...Object.fromEntries(columns),
  } as Trace;
}

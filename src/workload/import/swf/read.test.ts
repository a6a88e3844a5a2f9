import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check } from '../../../../test/support';
import { InputError } from '../../../base/errors';
import { writeSwf } from '../../../export/swf';
import { generateTrace } from '../../generators/synthetic';
import { readTrace } from '../read';
import { UnreadableLineError } from '../shared/reader';

const job = ({
  id = 1,
  submit = 0,
  run = 10,
  used = 2,
  size = 2,
  asks = 20,
  status = 1,
  user = 7,
} = {}) =>
  `${id} ${submit} -1 ${run} ${used} -1 -1 ${size} ${asks} -1 ${status} ${user} 1 -1 -1 -1 -1 -1`;
const read = (lines, options = {}) =>
  readTrace('log.swf', [Buffer.from(lines.join('\n'))], options);
const notesOf = (trace) => Object.fromEntries(trace.notes.map((note) => [note.reason, note.lines]));

const CLEAN = ['; MaxProcs: 8', job(), job({ id: 2, submit: 5, size: 4, run: 7.5 }), ''].join('\n');

describe('a file as people save it reads like the clean one', () => {
  test.each([
    ['CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(CLEAN.replaceAll('\n', '\r'))],
    ['tabs', Buffer.from(CLEAN.replaceAll(' ', '\t'))],
    ['no-break spaces', Buffer.from(CLEAN.replaceAll(' ', '\u00a0'))],
    ['blanks around lines', Buffer.from(CLEAN.replaceAll('\n', '  \n   '))],
    ['no final newline', Buffer.from(CLEAN.trimEnd())],
    ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['UTF-16, big-endian', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
    ['leading zeros', Buffer.from(CLEAN.replace(' 0 ', ' 0000 '))],
    ['exponents and signs', Buffer.from(CLEAN.replace(' 10 ', ' 1e1 ').replace(' 5 ', ' +5. '))],
    ['a comment after a job', Buffer.from(`${CLEAN.trimEnd()} ; rerun`)],
  ])('%s', async (_, bytes) => {
    const clean = await read([CLEAN]);
    expect(await readTrace('log.swf', [bytes])).toEqual(clean);
    // Chunks may end anywhere: inside a number, a CRLF or a UTF-16 pair.
    const padding = bytes.includes(0) ? '' : ' '.repeat(600);
    const padded = bytes[0] === 0xef ? bytes : Buffer.concat([Buffer.from(padding), bytes]);
    expect(
      await readTrace(
        'log.swf',
        Array.from(padded, (byte) => Uint8Array.of(byte)),
      ),
    ).toEqual(clean);
  });
});

test('columns hold milliseconds, and fractions are kept', async () => {
  const trace = await read([CLEAN]);
  expect([...trace.submit]).toEqual([0, 5000]);
  expect([...trace.runtime]).toEqual([10_000, 7500]);
  expect([...trace.estimate]).toEqual([20_000, 20_000]);
  expect([...trace.size]).toEqual([2, 4]);
  expect([...trace.user]).toEqual([7, 7]);
  expect([...trace.line]).toEqual([2, 3]);
  expect(trace.notes).toEqual([]);
});

test.each([
  [[], 2, 'widest job'],
  [['; MaxNodes: 64'], 64, 'MaxNodes'],
  [['; MaxNodes: 144', '; MaxProcs: 1152'], 1152, 'MaxProcs'],
  [['; MaxNodes: -1', '; MaxProcs: 16'], 16, 'MaxProcs'],
  [['; MaxProcs: -1', ';MaxNodes: 1524'], 1524, 'MaxNodes'],
  [['; MaxProcs: 1664 (72, 1368, 224)'], 1664, 'MaxProcs'],
  [['; maxprocs : 1,024'], 1024, 'MaxProcs'],
])('the header %j gives %i processors', async (header, processors, source) => {
  expect((await read([...header, job()])).machine).toEqual({ processors, source });
});

test('size is the request, else the allocation; an estimate of 0 or −1 is missing', async () => {
  const trace = await read([
    job({ used: 3, size: -1, asks: -1 }),
    job({ id: 2, used: 8, size: 4, asks: 0 }),
  ]);
  expect([...trace.size]).toEqual([3, 4]);
  expect([...trace.estimate]).toEqual([0, 0]);
});

test('jobs that cannot be placed are skipped, each with its reason and line', async () => {
  const trace = await read([
    job({ id: 1, submit: -1 }),
    job({ id: 2, submit: 9 }),
    job({ id: 3, run: 0 }),
    job({ id: 4, run: -1 }),
    job({ id: 5, used: -1, size: -1 }),
  ]);
  expect([...trace.id]).toEqual([2]);
  expect(notesOf(trace)).toEqual({ 'no-submit': [1], 'no-runtime': [3, 4], 'no-size': [5] });
});

test('column names, extra fields, named users and ids from 0', async () => {
  const trace = await read([
    'id submit wait run procs cpu mem req time rmem status user group app queue part prev think',
    `${job({ id: 0, user: 'ada' })} {1241,1241} 1:ppn=12`,
    job({ id: 1, user: 'bo' }),
    job({ id: 2, user: 'ada' }),
  ]);
  expect([...trace.id]).toEqual([0, 1, 2]);
  expect(trace.user[0]).toBe(trace.user[2]);
  expect(trace.user[0]).not.toBe(trace.user[1]);
  expect(notesOf(trace)).toEqual({ heading: [1], 'extra-fields': [2] });
});

test('unsorted lines are sorted, and ties keep their order in the file', async () => {
  const submits = [9, 5, 5, 1, 5];
  const trace = await read(
    submits.map((submit, i) => job({ id: i + 1, submit, status: i === 1 ? 2 : 1 })),
  );
  expect([...trace.id]).toEqual([4, 2, 3, 5, 1]);
  expect(notesOf(trace)).toEqual({ unsorted: [2, 4] });
});

test('times finer than a millisecond are rounded, and a runtime never to 0', async () => {
  const trace = await read([job({ submit: 0.1234, run: 0.0001 }), job({ id: 2, submit: 0.3 })]);
  expect([...trace.submit, trace.runtime[0]]).toEqual([123, 300, 1]);
  expect(notesOf(trace)).toEqual({ rounded: [1] });
});

test('dates come from the header, or from submit times that are Unix times', async () => {
  const header = ['; UnixStartTime: 843480031', '; TimeZoneString: Europe/Stockholm'];
  expect((await read([...header, job()])).calendar).toEqual({
    epoch: 843480031000,
    timeZone: 'Europe/Stockholm',
  });
  const epoch = await read([job({ submit: 1700000000 })]);
  expect([epoch.calendar, epoch.submit[0]]).toEqual([{ epoch: 0, timeZone: 'UTC' }, 1700000000000]);
  expect((await read([job()])).calendar).toBeNull();
});

describe('status', () => {
  test('is never a filter, exit codes included', async () => {
    const statuses = [0, -1, 5, 2, 3, 127, 137, -4];
    const trace = await read(statuses.map((status, id) => job({ id, status })));
    expect([...trace.id]).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    expect(trace.notes).toEqual([]);
  });

  test('marks parts where the id repeats: they add up, unless there is a summary', async () => {
    const trace = await read([
      job({ id: 1, run: 4, status: 2 }),
      job({ id: 2, run: 9, status: 1 }),
      job({ id: 2, run: 4, status: 2 }),
      job({ id: 2, run: 5, status: 3 }),
      job({ id: 1, run: 3, status: 4, submit: 50 }),
    ]);
    expect([...trace.id, ...trace.runtime]).toEqual([1, 2, 7000, 9000]);
    expect(notesOf(trace)).toEqual({ 'part-summarised': [3, 4], 'part-merged': [5] });
  });

  test('an id that repeats otherwise is two jobs', async () => {
    const trace = await read([job(), job()]);
    expect([trace.count, notesOf(trace)]).toEqual([2, { 'repeated-id': [2] }]);
  });
});

describe('an unusable file', () => {
  test.each([
    [
      [job(), job({ run: 'ten' })],
      'log.swf, line 2: field 4 (run time) is "ten", which is not a number.',
    ],
    [[job({ run: '7,5' })], 'line 1: field 4 (run time) is "7,5"'],
    [[job({ id: 'x' }), job()], 'line 1: field 1 (job number) is "x"'],
    [
      [job(), '2 5 -1 10'],
      'line 2: an SWF job has 18 numbers separated by spaces, but this line has 4 fields',
    ],
    [[job({ size: 1.5 })], 'line 1: field 8 (requested processors) is 1.5'],
    [[job({ run: 1e15 })], 'line 1: field 4 (run time) is 1000000000000000'],
    [[job({ run: '1e999' })], 'line 1: field 4 (run time) is "1e999"'],
    [['', 'Dear all,', 'the machine is down.'], 'line 2: an SWF job has 18 numbers'],
    [[job(), '\x1b[2Jboo'], '"\ufffd[2Jboo"'],
    [['; MaxProcs: 8'], 'log.swf: there is no job to simulate: it has no job lines.'],
    [[job({ run: 0 })], '1 job skipped: runtime is 0 or unknown (line 1)'],
    [['PK\x03\x04'], 'this file is a zip archive'],
    [['\x7fELF\0\0\0'], 'this file is not text'],
    [['x'.repeat(2 ** 20 + 1)], 'line 1: the line is longer than'],
  ])('%#: is refused with the place and the cause', async (lines, message) => {
    const error = await read(lines).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  });

  test('can be read without its bad lines, if it has good ones', async () => {
    const lines = ['1 2 3', job(), 'oops', job({ id: 2 })];
    await expect(read(lines)).rejects.toBeInstanceOf(UnreadableLineError);
    await expect(read(['1 2 3'])).rejects.not.toBeInstanceOf(UnreadableLineError);
    const trace = await read(lines, { skipUnreadable: true });
    expect([trace.count, notesOf(trace)]).toEqual([2, { unreadable: [1, 3] }]);
  });

  test('never fails in any other way, however it is damaged', async () => {
    await check(
      fc.asyncProperty(fc.array(fc.tuple(fc.nat(CLEAN.length - 1), fc.nat(255))), async (edits) => {
        const bytes = Buffer.from(CLEAN);
        for (const [at, byte] of edits) bytes[at] = byte;
        const result = await readTrace('log.swf', [bytes]).catch((error) => error);
        if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
        else expect([...result.runtime, ...result.submit].every(Number.isSafeInteger)).toBe(true);
      }),
      500,
    );
  });
});

test('what is written reads back the same', async () => {
  const trace = generateTrace({ jobs: 5000, processors: 96, seed: 2 });
  const back = await read([[...writeSwf(trace, 96, 'a note')].join('')]);
  for (const column of ['id', 'submit', 'size', 'runtime', 'estimate', 'user']) {
    expect(back[column]).toEqual(trace[column]);
  }
  expect(back.machine.processors).toBe(96);
});

test('the fast path for plain lines reads them as the general one does', async () => {
  const field = fc.oneof(
    { weight: 30, arbitrary: fc.integer({ min: -1, max: 6 }) },
    fc.constantFrom('2.50', '007', 3e9, 2e11, -9e9, '1.'),
  );
  await check(
    fc.asyncProperty(
      fc.array(fc.array(field, { minLength: 18, maxLength: 18 }), { minLength: 1 }),
      async (rows) => {
        const outcome = (ending) =>
          read(
            rows.map((row) => row.join(' ') + ending),
            { skipUnreadable: true },
          ).catch((error) => error.message);
        // A comment sends a line down the general path.
        expect(await outcome('')).toEqual(await outcome(' ; slow'));
      },
    ),
    300,
  );
});

import { expect, test } from 'vitest';
import { readTrace } from '../read';
import { decodeText } from './encoding';

const TEXT = '// Müller’s 5 €\nstart(queue[0]);\n';
const latin = (text) => Buffer.from(text, 'latin1');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['Windows-1252', latin(TEXT.replace('’', '\x92').replace('€', '\x80'))],
])('%s is read', (_, bytes) => {
  expect(decodeText('f', bytes)).toBe(TEXT);
});

test('an accent that ends a file is read', () => {
  expect(decodeText('f', latin('José'))).toBe('José');
});

test.each([
  [Buffer.concat([Buffer.from('é'.repeat(20)), latin('\na\xffb\n')]), 'utf-8'],
  [latin('\xef\xbb\xbfa\nM\xfcller\n'), 'utf-8'],
  [latin('M\xfcller\na\x81b'), 'windows-1252'],
  [Buffer.from('\ufeffab\n\ud800c', 'utf16le'), 'utf-16le'],
])('bytes that cannot be read are an error with their line', (bytes, encoding) => {
  expect(() => decodeText('f', bytes)).toThrow(
    `f, line 2: there are bytes here that cannot be read as ${encoding}`,
  );
});

test.each(['Müller', 'Öz', 'Çelik', 'Nuñez', 'Straße', 'ÉÈ'])(
  '%s is read as a log’s only accent',
  (name) => {
    const text = `0,1,1,${name}\n${'0,1,1,ada\n'.repeat(100)}`;
    expect([decodeText('f', Buffer.from(text)), decodeText('f', latin(text))]).toEqual([
      text,
      text,
    ]);
  },
);

test('UTF-16 with no byte-order mark is refused by name', () => {
  expect(() => decodeText('f', Buffer.from(TEXT, 'utf16le'))).toThrow(
    'f, line 1: this file is not text, since it holds a zero byte. If it is UTF-16 with no byte-order mark',
  );
});

const ROWS = `submit,runtime,size,user\n${'0,1,1,ada\n'.repeat(10_000)}`;
function* inPieces(bytes, length = 1001) {
  for (let at = 0; at < bytes.length; at += length) yield bytes.subarray(at, at + length);
}

test.each(['utf8', 'latin1'] as const)(
  'a first accent that comes late is read in %s',
  async (encoding) => {
    const bytes = Buffer.from(`${ROWS}0,1,1,Müller\n0,1,1,José`, encoding);
    expect((await readTrace('f', inPieces(bytes))).names.user).toEqual(['ada', 'Müller', 'José']);
  },
);

test('a bad byte late in a log is an error with its line', async () => {
  const bytes = Buffer.concat([Buffer.from(ROWS.replace('ada', 'é')), latin('0,1,1,M\xfcller\n')]);
  await expect(readTrace('f', inPieces(bytes))).rejects.toThrow('f, line 10002: there are bytes');
});

import fc from 'fast-check';

/** `FUZZ_RUNS=30000 npx vitest run -t fuzz --testTimeout 0` is the long run. */
export const FUZZ = {
  seed: Number(process.env.FUZZ_SEED ?? 9),
  numRuns: Number(process.env.FUZZ_RUNS ?? 400),
};

const NASTY = [
  '',
  '-1',
  '0',
  '1e308',
  '1e999',
  'NaN',
  '9'.repeat(30),
  '"',
  '\n',
  '\r',
  '|',
  ',',
  ';',
  '\t',
  ' ',
  '{',
  ']',
  'null',
  '\0',
  '__proto__',
  'constructor',
  '+',
  '_[',
  ':',
  '.',
  '-',
  '=',
  'é',
  '1K',
  '13/13/2024',
  '0.0001',
];

/** A text with a few of its pieces replaced, cut or repeated. */
export const mutationsOf = (text) =>
  fc
    .array(
      fc.tuple(
        fc.nat(),
        fc.nat(3),
        fc.oneof(fc.constantFrom(...NASTY), fc.string({ maxLength: 4 })),
      ),
      { minLength: 1, maxLength: 5 },
    )
    .map((edits) => {
      const pieces = text.split(/([\s|,;:"=]+)/);
      for (const [at, how, word] of edits) {
        const i = at % pieces.length;
        pieces[i] = [word, pieces[i] + word, pieces[i].repeat(2), pieces[(i * 7) % pieces.length]][
          how
        ];
      }
      return pieces.join('');
    });

import { range } from 'd3-array';
import { csvFormat } from 'd3-dsv';
import { expect, test } from 'vitest';
import { csvFile } from './csv-file';

test.each([1, 500, 1234])('a file of %i rows is what d3 writes at once', async (count) => {
  const rows = range(count).map((i) => ({
    name: `a "b", ${i}`,
    ...(i > 0.9 * count && { late: i }),
    odd: i % 2 === 1,
    gap: undefined,
  }));
  expect(await (await csvFile(rows)).text()).toBe(`${csvFormat(rows)}\n`);
});

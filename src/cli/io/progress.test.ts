import { expect, onTestFinished, test, vi } from 'vitest';
import { progressOf } from './progress';

test('a terminal is told of work whose first piece takes long, and of nothing after the last', () => {
  const written = [];
  vi.useFakeTimers();
  vi.stubGlobal('process', { stderr: { isTTY: true, write: (text) => written.push(text) } });
  onTestFinished(() => void vi.useRealTimers().unstubAllGlobals());
  const advance = progressOf(1, 'runs');
  vi.advanceTimersByTime(4500);
  advance();
  vi.advanceTimersByTime(10_000);
  expect(written.map((line) => /\d of 1 runs \w+/.exec(line)[0])).toEqual([
    '0 of 1 runs after',
    '0 of 1 runs after',
    '1 of 1 runs in',
  ]);
});

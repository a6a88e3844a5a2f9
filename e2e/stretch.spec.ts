import { execFileSync } from 'node:child_process';
import { DAY } from '../src/base/units';
import { toFragment } from '../src/scenario/format/link';
import { readLink } from '../src/scenario/format/read-link';
import { createScenario } from '../src/scenario/scenario';
import { expect, test } from './app';

const LOG = execFileSync(
  'node',
  ['dist/cli/main.cjs', 'generate', '--jobs', '21000', '--out', '-'],
  {
    encoding: 'utf8',
    maxBuffer: 1e7,
  },
);
const PANES = ['EASY', 'Conservative', 'LOS', 'Metric-aware'];
const noteOf = ({ page }) => page.getByRole('note', { name: 'Where the panes start' });
const queuesOf = ({ page }) => page.locator('.shelf').allInnerTexts();
const figuresOf = ({ page }) => page.locator('.pane-metrics strong').allInnerTexts();

/** Opens the log, and takes the shorter stretch that Share offers. */
async function shareStretch(app) {
  await app.openText('log.swf', LOG);
  await expect(app.page.getByText('21,000 jobs on')).toBeVisible();
  await app.settled();
  await app.button('Share').click();
  await expect(app.page.getByText('The 21,000 jobs in view are too many for a link')).toBeVisible();
  await app.page.getByRole('button', { name: /^Zoom to \d/ }).click();
  await expect(app.page.getByText(/The link holds \d+ jobs/)).toBeVisible();
  await app.page.keyboard.press('Escape');
  const { from } = await app.range();
  await app.page.keyboard.press('KeyW');
  await expect.poll(async () => (await app.range()).from).toBeGreaterThan(from);
  await app.button('Step forward').click();
  await expect(app.button('All policies from here')).toBeVisible();
  await app.settled();
  return app.share();
}

test('a stretch of a large log opens with no file, and leads on to the log', async ({
  app,
  page,
  newcomer,
}) => {
  const link = await shareStretch(app);
  expect(readLink(page.url()).source.kind).toBe('trace');
  const student = await newcomer(link);
  await student.settled();
  await expect(noteOf(student)).toContainText('A stretch of log.swf');
  await expect(noteOf(student)).toContainText('The figures are the sender’s');
  expect(await figuresOf(student)).toEqual(await figuresOf(app));
  for (let step = 0; step < 3; step++) {
    const before = await app.slider('Time').getAttribute('aria-valuetext');
    await app.button('Step forward').click();
    await expect(app.slider('Time')).not.toHaveAttribute('aria-valuetext', before);
    await student.button('Step forward').click();
    await app.settled();
    await expect.poll(() => queuesOf(student)).toEqual(await queuesOf(app));
  }
  expect(await queuesOf(student)).toHaveLength(PANES.length);

  await student.slider('Balance factor').press('Home');
  await expect(noteOf(student)).toContainText('this stretch alone');
  const wait = await student.meanWait('Metric-aware');
  await student.page.reload();
  expect(await student.meanWait('Metric-aware')).toBe(wait);
  await student.page.goBack();
  await expect(noteOf(student)).toContainText('The figures are the sender’s');

  await student.button('Open the whole log').click();
  await expect(student.page.getByRole('dialog')).toContainText('log.swf');
  await student.openText('log.swf', LOG);
  await expect(student.page.getByText('21,000 jobs on')).toBeVisible();
  await expect(noteOf(student)).toHaveCount(0);
  expect(await student.meanWait('LOS')).toBe(await app.meanWait('LOS'));
  expect((await student.range()).from).toBeCloseTo((await app.range()).from, 2);
});

test('all policies go on from one pane’s state, also after a reload', async ({ app, page }) => {
  // The queue is long on day 20, so the panes' states differ.
  const playhead = { time: 20 * DAY, decision: null, showFuture: false };
  const source = { kind: 'generated', jobs: 10_000, processors: 128, seed: 3 };
  const scenario = createScenario(source);
  const view = { ...scenario.view, figures: 'all' };
  await page.goto(`./${toFragment({ ...scenario, view, playhead })}`);
  await expect(page.getByText('10,000 jobs on')).toBeVisible();
  const waits = () => Promise.all(PANES.map((name) => app.meanWait(name)));
  await expect(app.button('All policies from here')).toBeVisible();
  const own = await waits();
  await app.button('All policies from here').click();
  await expect(noteOf(app)).toContainText('All panes follow EASY until');
  const forked = await waits();
  expect(forked[0]).toBe(own[0]);
  expect(forked).not.toEqual(own);
  await page.reload();
  expect(await waits()).toEqual(forked);
  await app.button('Undo this').click();
  await expect.poll(waits).toEqual(own);
});

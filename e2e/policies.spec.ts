import AxeBuilder from '@axe-core/playwright';
import { backfillLab } from '../test/command';
import { colourOf, expect, test } from './app';

test('the picker finds a policy, combines its parts, and refuses nonsense with the reason', async ({
  app,
  page,
  newcomer,
}) => {
  await app.button('Add policy').click();
  const search = page.getByRole('combobox', { name: 'Search policies' });
  await expect(search).toBeFocused();
  await search.fill('lindsay');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveCount(2);
  await search.press('ArrowDown');
  const spec = page.getByLabel('Spec', { exact: true });
  await expect(spec).toHaveValue('delayed-compression');
  await page.getByLabel('Predictor', { exact: true }).selectOption('perfect');
  await page.getByLabel('Predictions are for').selectOption('waiting');
  await expect(page.getByRole('alert')).toContainText('would break the reservations');
  await expect(spec).toHaveValue('delayed-compression:predictor=perfect');
  expect((await new AxeBuilder({ page }).include('.picker').analyze()).violations).toEqual([]);

  await spec.fill('fcfs:backfill-order=sjf');
  await spec.press('Enter');
  await expect(page.getByRole('alert').last()).toContainText('It never backfills');
  await expect(app.button('Add')).toBeDisabled();
  await spec.fill('easy:order=sjf,wait-threshold=25min');
  await app.button('Add').click();
  await expect(app.slider('Wait threshold')).toHaveAttribute('aria-valuetext', '25 min');
  const name = 'EASY, shortest first, wait-threshold=25 min';
  const wait = await app.meanWait(name);
  expect(wait).not.toBe(await app.meanWait('EASY'));
  expect(await (await newcomer(await app.share())).meanWait(name)).toBe(wait);
});

test('a pane’s policy is changed from its menu', async ({ app, page }) => {
  await app.choose('Pane options', 'Change policy', app.pane('LOS'));
  await page.getByRole('combobox', { name: 'Search policies' }).fill('wfp');
  await page.keyboard.press('Enter');
  await expect(app.pane('WFP')).toBeVisible();
  await expect(app.pane('LOS')).toBeHidden();
});

test('the adaptive policy’s sliders move by themselves', async ({ app, page }) => {
  await app.openPaperExample('Sliders that move by themselves');
  await expect(app.slider('Balance factor')).toBeDisabled();
  await app.settled();
  await app.button('Play').click();
  await expect(app.slider('Balance factor')).toHaveAttribute('aria-valuetext', '1, by itself');
  await page.getByLabel('Speed').selectOption({ label: '3 h / s' });
  // The value soon changes back, so it is looked for in every frame.
  await page.waitForFunction(
    (slider) => slider.getAttribute('aria-valuetext') === '0.5, by itself',
    await app.slider('Balance factor').elementHandle(),
    { timeout: 20_000 },
  );
});

for (const [example, pane, time, figure] of [
  ['Earning a reservation', 'Selective', '40 s', /over34\.8 of 3/],
  ['A search with a budget', 'DPSA-P', '2 s', /EASY41 idleSearch56full/],
  ['Adjusted estimates', 'EASY, adjusted', '10 min', /percentile 85: 60%/],
  ['A queue for each length', 'Multi-queue', '30 s', /up to 1 min 40 s4/],
  ['A scheduler short of time', 'Slurm backfill', '15 s', /time runs out here.*5fits6fits/],
  ['A threshold against starvation', 'Sorted EASY, wait-threshold=1 min 40 s', '2 min', /overdue2/],
]) {
  test(`“${example}” draws its idea`, async ({ app }) => {
    await app.openPaperExample(example);
    await app.pane(pane).getByRole('heading').click();
    await app.settled();
    await app.stepTo(time);
    await expect(app.details().getByRole('figure').first()).toHaveText(figure);
  });
}

test('deadlines are assumed for every pane, and the papers’ metrics show who gains', async ({
  app,
  page,
  newcomer,
}) => {
  await app.openText('model.swf', backfillLab('generate --jobs 1000 --seed 3 --out -').stdout);
  await expect(page.getByText('1,000 jobs')).toBeVisible();
  await app.addPolicy('Deadline backfilling');
  await expect(app.slider('Jobs with a deadline')).toHaveAttribute('aria-valuetext', '40%');
  await expect(page.getByText('Assumed, since the trace has no deadlines.')).toBeVisible();
  await app.button('Metrics').click();
  await page.getByLabel('From the papers').check();
  await page.getByLabel('Jobs', { exact: true }).selectOption('deadline');
  const regular = (viewer) =>
    viewer.page
      .getByRole('row', { name: /^no deadline/ })
      .getByRole('cell')
      .nth(4);
  await expect(regular(app)).toContainText('▼', { timeout: 20_000 });
  await expect(regular(await newcomer(await app.share()))).toHaveText(
    await regular(app).textContent(),
    { timeout: 20_000 },
  );
});

test('a deadline is edited in the job table', async ({ app, page }) => {
  await app.openPaperExample('A patient job');
  await app.button('Edit').click();
  await page.getByLabel('Due within, job 2').fill('490 s');
  await page.keyboard.press('Enter');
  await app.drawn('Deadline backfilling', 2).toEqual([7, 8]);
});

test('a suspended job is one colour, and its story tells of the suspension', async ({ app }) => {
  await app.openPaperExample('Suspend and resume');
  await app.drawn('Selective suspension', 1).toEqual([expect.closeTo(0.5, -0.1), 64]);
  await app.click('Selective suspension', 2400, 0.8);
  await app.details().getByRole('button', { name: 'Selective suspension' }).click();
  await expect(app.details()).toContainText('Under Selective suspension: suspended once.');
  await expect(app.details()).toContainText(
    'Job 1 is suspended: job 4 has an expansion factor of 2.05',
  );
});

test('a job model is assumed and named, and a job’s range and curve can be edited', async ({
  app,
  page,
  newcomer,
}) => {
  await app.addPolicy('Equipartition');
  await expect(page.getByText('Assumed, since the trace has no ranges or speedups.')).toBeVisible();
  await expect(app.pane('EASY')).toContainText('Mean response');
  await app.button('Edit').click();
  const range = page.getByLabel('Can run on, job 2', { exact: true });
  await expect(range).toHaveAttribute('placeholder', '1 to 10');
  await range.fill('9 to 10');
  await range.press('Enter');
  await expect(page.getByRole('alert')).toContainText('It must hold the job’s size, which is 8.');
  const before = await app.meanWait('Equipartition');
  await range.fill('8-10');
  await range.press('Enter');
  await page.getByLabel('Speedup, job 2', { exact: true }).fill('8=100 10=50');
  await page.keyboard.press('Enter');
  await expect.poll(() => app.meanWait('Equipartition')).toBeGreaterThan(before);
  const viewer = await newcomer(await app.share());
  expect(await viewer.meanWait('Equipartition')).toBe(await app.meanWait('Equipartition'));
});

test('lost work is crossed out in an export too', async ({ app }) => {
  await app.openPaperExample('A trial for every job');
  await app.settled();
  const { content } = await app.downloaded(() => app.choose('Export', /SVG/));
  expect(String(content)).toContain('lost work');
  expect(
    String(content).match(new RegExp(`<(polyline|path)[^>]*${colourOf(4)}`, 'g')).length,
  ).toBeGreaterThanOrEqual(6);
});

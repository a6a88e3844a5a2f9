/** What the page shows stays true: undo, refusals, the playhead and notices follow each change. */
import { expect, test } from './app';

const cell = (page, name) => page.getByRole('textbox', { name, exact: true });

async function type(page, name, text) {
  await cell(page, name).fill(text);
  await page.keyboard.press('Enter');
}

async function showAllSettings(app) {
  await app.button('Load, estimates…').click();
  await app.button('More ways to change the jobs').click();
}

const jobsFile = (jobs) =>
  ['; MaxProcs: 8']
    .concat(
      jobs.map(
        ([submit, user], i) =>
          `${i + 1} ${submit} 0 600 4 -1 -1 4 600 -1 1 ${user} 1 -1 -1 -1 -1 -1`,
      ),
    )
    .join('\n');

test('undoing “Start from nothing” brings back the title, note, load and playhead', async ({
  app,
  page,
}) => {
  await app.button('Load, estimates…').click();
  await app.slider('Load').fill('1.5');
  await app.button('Step forward').click();
  await app.at('0 s');
  await app.button('Share').click();
  await page.getByLabel('Title', { exact: true }).fill('Week 3');
  await page.getByLabel('Note', { exact: true }).fill('Who waits longest?');
  await page.keyboard.press('Escape');
  await app.button('Edit').click();
  const link = await app.share();

  await app.button('Start from nothing').click();
  await expect(page.getByText('Who waits longest?')).toHaveCount(0);
  await app.slider('Load').fill('2');
  await app.button('Undo').click();
  await expect(page.getByRole('heading', { name: 'Week 3' })).toBeVisible();
  expect(await app.share()).toBe(link);
  await app.button('Redo').click();
  await expect(app.slider('Load')).toHaveValue('2');

  // An edit of one job is undone alone.
  await type(page, 'Size, job 1', '2');
  await app.slider('Load').fill('3');
  await app.button('Undo').click();
  await expect(cell(page, 'Size, job 1')).toHaveValue('4');
  await expect(app.slider('Load')).toHaveValue('3');
});

test('undoing a cut-out returns to the whole workload, without the cut-out’s note', async ({
  app,
  page,
}) => {
  await app.choose('Examples', /10,000 generated jobs/);
  await app.settled();
  await app.button('Edit').click();
  await app.button('Cut out the visible stretch').click();
  await expect(page.getByRole('alert')).toContainText('Zoom in first');
  await page.keyboard.press('KeyW');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await app.button('Zoom to single jobs').click();
  await expect
    .poll(async () => (await app.range()).to - (await app.range()).from)
    .toBeLessThan(1e6);
  const [link, wait] = [await app.share(), await app.meanWait('EASY')];

  const note = page.getByText('go on from the jobs running and waiting');
  await app.button('Cut out the visible stretch').click();
  await expect(note).toBeVisible();
  await app.button('Undo').click();
  await expect(note).toHaveCount(0);
  expect([await app.share(), await app.meanWait('EASY')]).toEqual([link, wait]);
  await app.button('Redo').click();
  await expect(note).toBeVisible();
  await page.reload();
  await app.button('Undo').click();
  await expect(note).toHaveCount(0);
  expect([await app.share(), await app.meanWait('EASY')]).toEqual([link, wait]);
});

test('a refused cell stays with its job, and is taken once its cause is mended', async ({
  app,
  page,
}) => {
  await app.button('Edit').click();
  await app.button('Start from nothing').click();
  await app.button('Add job').click();
  await app.button('Add job').click();
  await type(page, 'Size, job 2', '15');
  await app.paste('soon\t4\n', cell(page, 'Arrives, job 3'));
  await app.button('Delete job 1').click();
  await app.button('Metrics').click();
  await app.button('Edit').click();
  await page.reload();
  await expect(cell(page, 'Size, job 2')).toHaveAccessibleDescription(/only 8 processors/);
  await expect(cell(page, 'Size, job 3')).toHaveValue('4');
  await type(page, 'Number, job 3', '7');
  await expect(cell(page, 'Arrives, job 7')).toHaveValue('soon');
  await cell(page, 'Arrives, job 7').press('Escape');

  await type(page, 'Processors', '12');
  await expect(cell(page, 'Size, job 2')).toHaveAccessibleDescription(/only 12 processors/);
  await type(page, 'Processors', '16');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(cell(page, 'Size, job 2')).toHaveValue('15');
  expect(await app.meanWait('EASY')).toBe(300);

  await type(page, 'Processors', '10');
  await expect(page.getByRole('alert')).toHaveText('Job 2 needs 15 processors.');
  await app.button('Delete job 2').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.reload();
  await app.button('Undo').click();
  await app.button('Undo').click();
  await expect(cell(page, 'Processors')).toHaveValue('12');
  await expect(cell(page, 'Size, job 2')).toHaveValue('4');
});

test('the table takes the machine’s size from the slider too', async ({ app, page }) => {
  await showAllSettings(app);
  await app.button('Edit').click();
  await type(page, 'Size, job 1', '15');
  await expect(page.getByRole('alert')).toHaveCount(1);
  await app.slider('Processors').press('End');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await type(page, 'Size, job 2', '20');
  await app.paste('19\n18\n', cell(page, 'Size, job 3'));
  await expect(page.getByRole('alert')).toHaveCount(0);
  await type(page, 'Processors', '30');
  await app.button('Undo').click();
  await expect(page.getByText('11 jobs on 20 processors')).toBeVisible();
  await page.reload();
  for (const [job, size] of ['15', '20', '19', '18'].entries())
    await expect(cell(page, `Size, job ${job + 1}`)).toHaveValue(size);
  await app.button('Select job 1').click();
  await app.slider('Size of job 1').press('ArrowUp');
  await expect(cell(page, 'Size, job 1')).toHaveValue('16');
  await type(page, 'Number, job 1', '50');
  await expect(app.details().getByRole('heading', { name: 'Job 50' })).toBeVisible();
});

test('plain numbers keep their unit until the user changes it', async ({ app, page }) => {
  await app.button('Edit').click();
  await type(page, 'Arrives, job 2', '90 s');
  await page.reload();
  await type(page, 'Arrives, job 3', '5');
  await expect(cell(page, 'Arrives, job 3')).toHaveValue('5 min');
  await page.getByLabel('Plain numbers are').selectOption('hours');
  await app.button('Start from nothing').click();
  await page.reload();
  await type(page, 'Arrives, job 1', '5');
  await expect(cell(page, 'Arrives, job 1')).toHaveValue('5 h');
});

test('the playhead and the view move with the jobs', async ({ app, page }) => {
  await app.openText('even.swf', jobsFile(Array.from({ length: 61 }, (_, i) => [600 * i, 1])));
  await expect(page.getByText('61 jobs on 8 processors')).toBeVisible();
  await app.settled();
  for (let i = 0; i < 3; i++) await app.button('Zoom in').click();
  await app.button('Step forward').click();
  await expect(app.slider('Time')).not.toHaveAttribute('aria-valuetext', 'Whole schedule');
  await app.stepTo('5 h');
  const [link, { from, to }] = [await app.share(), await app.range()];

  await app.slider('Load').fill('2');
  await app.at('2 h 30 min');
  const range = await app.range();
  expect([range.from, range.to]).toEqual([expect.closeTo(from / 2, 1), expect.closeTo(to / 2, 1)]);
  await app.drawn('EASY', 31).not.toBeNull();
  for (const load of ['0.35', '2.85', '1']) await app.slider('Load').fill(load);
  await app.at('5 h');
  expect(await app.share()).toBe(link);

  await app.button('More ways to change the jobs').click();
  await page.getByLabel('Arrivals', { exact: true }).selectOption('Within a span');
  await expect(app.slider('Time')).toHaveAttribute('aria-valuetext', 'Whole schedule');
  await app.slider('Span').press('Home');
  await app.settled();
  await app.stepTo('2 min');
  await app.slider('Span').press('ArrowRight');
  await app.at('12 min');
});

test('past the last arrival, the playhead only shifts with it', async ({ app, page }) => {
  await app.openText(
    'two.swf',
    jobsFile([
      [0, 1],
      [60, 1],
    ]),
  );
  await expect(page.getByText('2 jobs on 8 processors')).toBeVisible();
  await app.stepTo('10 min');
  await app.slider('Load').fill('0.25');
  await app.at('13 min');
});

test('a view and a playhead that an edit leaves behind return to the schedule', async ({
  app,
  page,
}) => {
  await app.openText(
    'late.swf',
    jobsFile([
      [0, 1],
      [36_000, 2],
    ]),
  );
  await expect(page.getByText('2 jobs on 8 processors')).toBeVisible();
  await app.stepTo('10 h');
  await app.button('Zoom in').click();
  await app.button('Zoom in').click();
  await app.button('Edit').click();
  await app.button('Delete job 2').click();
  await app.at('10 min');
  await app.drawn('EASY', 1).toEqual([0, 10]);
});

test('a cell over several seeds says which run it opens', async ({ app, page }) => {
  await app.button('Sweep').click();
  await showAllSettings(app);
  await app.slider('Shake arrivals').press('End');
  await type(page, 'Seeds', '3');
  await page.getByRole('button', { name: /factor: 0.25, Window size: 3:/ }).click();
  await expect(page.getByRole('alert')).toContainText(/run with seed 1\..*means over 3 seeds/);
  await page.getByRole('button', { name: /^Draw again/ }).click();
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('“All panes as a picture” has them all while one is maximised', async ({ app }) => {
  await app.button('Maximise', app.pane('LOS')).click();
  await app.settled();
  const { content } = await app.downloaded(() => app.choose('Export', 'SVG'));
  for (const name of ['EASY', 'Conservative', 'LOS', 'Metric-aware'])
    expect(String(content)).toContain(`>${name}<`);
});

test('a policy is not added while its slurm.conf or its spec is refused', async ({ app, page }) => {
  await app.button('Add policy').click();
  const search = page.getByLabel('Search policies');
  const spec = page.getByLabel('Spec', { exact: true });
  await search.fill('slurm-multifactor');
  await page.getByLabel('slurm.conf').fill('PriorityWeightAge=lots');
  await expect(app.button('Add')).toBeDisabled();
  await search.press('Enter');
  await spec.press('Enter');
  await expect(page.getByLabel('slurm.conf')).toHaveAccessibleDescription(/line 1/);
  await page.getByLabel('slurm.conf').fill('PriorityWeightAge=5000');
  await expect(app.button('Add')).toBeEnabled();

  await page.getByLabel('slurm.conf').fill('nonsense');
  await search.fill('fcfs');
  await expect(app.button('Add')).toBeEnabled();
  await spec.fill('fcfs:speed=9');
  await search.press('Enter');
  await expect(app.button('Add')).toBeDisabled();
  await search.fill('FCFS');
  await expect(spec).toHaveValue('fcfs');
  await search.press('Enter');
  await expect(page.locator('[data-mean-wait]')).toHaveCount(5);
});

test('a scenario is not saved without the address of its trace that was refused', async ({
  app,
  page,
}) => {
  await app.openText('large.swf', jobsFile(Array.from({ length: 1001 }, (_, i) => [600 * i, 1])));
  await expect(page.getByText('1,001 jobs on 8 processors')).toBeVisible();
  await app.button('Share').click();
  await page.getByText('Only the log’s name').click();
  const address = page.getByPlaceholder('https://', { exact: true });
  await address.fill('example.org/large.swf');
  await address.press('Enter');
  await app.button('Scenario file').click();
  await expect(address).toBeFocused();
  await address.fill('https://example.org/large.swf');
  await address.press('Enter');
  const { content } = await app.downloaded(() => app.button('Scenario file').click());
  expect(JSON.parse(String(content)).workload.url).toBe('https://example.org/large.swf');
});

test('an error goes when what it speaks of has changed', async ({ app, page }) => {
  await app.openText('bad.swf', `${jobsFile([[0, 1]])}\nnonsense\n`);
  await expect(app.button('Skip such lines')).toBeVisible();
  await app.button('Edit').click();
  await app.button('Start from nothing').click();
  await expect(page.getByRole('alert')).toHaveCount(0);

  await app.paste('Size\tQueue\n2\tlong\n', cell(page, 'Size, job 1'));
  await expect(page.getByRole('alert')).toContainText('"Queue" has no place');
  await app.button('Undo').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
});

async function offerWrongLog(app, page) {
  await app.button('Papers').click();
  await page.getByRole('button', { name: /Utilization and Predictability/ }).click();
  const trial = page.getByRole('region', { name: /Table 2/ });
  await trial.getByLabel('Choose your copy').setInputFiles('test/fixtures/five-jobs.swf');
  await expect(page.getByRole('alert')).toContainText('five-jobs.swf is not KTH');
  return trial;
}

test('in Papers, a refused file is offered only until the next one', async ({ app, page }) => {
  const trial = await offerWrongLog(app, page);
  const empty = { name: 'empty.swf', mimeType: 'text/plain', buffer: Buffer.from('') };
  await trial.getByLabel('Choose your copy').setInputFiles(empty);
  await expect(page.getByRole('alert')).toContainText('empty.swf');
  await expect(app.button('Use it anyway')).toHaveCount(0);
  await app.button('Explore').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('in Papers, the right log ends the error, and replaces one used anyway', async ({
  app,
  page,
}) => {
  const log = `${process.env.TRACES_DIR}/KTH-SP2-1996-2.1-cln.swf.gz`;
  test.skip(!process.env.TRACES_DIR, 'It needs the KTH log in TRACES_DIR.');
  const trial = await offerWrongLog(app, page);
  await app.button('Use it anyway').click();
  const another = trial.getByLabel('Choose another copy');
  await another.setInputFiles('test/fixtures/five-jobs.swf');
  await expect(app.button('Use it anyway')).toBeVisible();
  await another.setInputFiles(log);
  await expect(page.getByText('not the copy of that log')).toHaveCount(0);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

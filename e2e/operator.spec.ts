import { expect, test } from './app';

test('from a sacct dump to a report, with no name in the link', async ({ app, page, newcomer }) => {
  await app.open('test/fixtures/sacct.txt');
  await expect(page.getByText('true runtimes stand in')).toBeVisible();
  await page.getByLabel('Colour by').selectOption('Account');
  await expect(page.locator('.legend')).toContainText('<b>chem');
  await app.button('Metrics').click();
  await expect(page.getByRole('row', { name: /^Mean wait/ })).toContainText('16 min 50 s');

  await app.button('Why does it differ?').click();
  await expect(page.getByRole('dialog')).toContainText('Jobs that were cancelled as they waited');
  await page.getByRole('combobox', { name: /^Partition/ }).selectOption('batch');
  await expect(page.getByRole('dialog')).toContainText('2 simulated');
  await page.keyboard.press('Escape');
  await expect(page.getByText('Only partition batch')).toBeVisible();
  expect(await app.meanWait('EASY')).toBe(1200);
  const other = await newcomer(await app.share());
  expect(await other.meanWait('EASY')).toBe(1200);
  await expect(other.page.locator('body')).not.toContainText('chem');

  const { content } = await app.downloaded(() => app.choose('Export', 'Report'));
  expect(String(content)).toMatch(
    /only partition batch[^]*today’s policy:<\/strong> EASY[^]*Conservative: it makes no difference[^]*Recorded[^]*What the model leaves out/,
  );
  expect(String(content)).not.toMatch(/chem|physics|\bada\b/);
  const named = await app.downloaded(() => app.choose('Export', 'With names'));
  expect(String(named.content)).toContain('physics');
});

test('unknown columns and a doubtful date are asked about', async ({ app, page }) => {
  await app.openText(
    'jobs.txt',
    'Eingang;Dauer;Kerne\n01/02/2024 10:00;10;2\n01/02/2024 10:04;20;2',
  );
  for (const [field, heading] of [
    ['Submitted', 'Eingang'],
    ['Runtime', 'Dauer'],
    ['Size', 'Kerne'],
    ['A duration that is a number counts', 'Minutes'],
  ])
    await page.getByLabel(field, { exact: true }).selectOption(heading);
  await app.button('Read it').click();
  await page.getByLabel('01/02/2024 is').selectOption('1 February');
  await app.button('Read it').click();
  await expect.poll(() => app.meanWait('EASY')).toBe(180);
});

test('an outage is planned around, or the policy says that it cannot, and slurm.conf fills its preset', async ({
  app,
  page,
}) => {
  await app.openText(
    'one.swf',
    '; MaxProcs: 8\n1 300 -1 600 8 -1 -1 8 600 -1 1 1 1 -1 -1 -1 -1 -1',
  );
  await expect.poll(() => app.meanWait('EASY')).toBe(0);
  await app.button('More ways to change the jobs').click();
  await page.getByLabel('Add an outage').fill('10 min..20 min');
  await page.keyboard.press('Enter');
  await expect.poll(() => app.meanWait('EASY')).toBe(900);
  expect(await app.meanWait('LOS')).toBe(900);
  await app.addPolicy('First fit');
  await expect(app.pane('First fit').getByRole('alert')).toContainText(
    'cannot plan around an outage',
  );

  await app.button('Add policy').click();
  await page.getByRole('option', { name: /multifactor/ }).click();
  await page.getByLabel('slurm.conf').fill('PriorityWeightAge=5000\nPriorityWeightTRES=CPU=1');
  await expect(page.getByText('Ignored: PriorityWeightTRES.')).toBeVisible();
  await app.button('Add').click();
  await expect(app.slider('PriorityWeightAge')).toHaveAttribute('aria-valuetext', '5000');
  expect(await app.meanWait('Slurm multifactor')).toBe(900);

  for (const name of ['LOS', 'Metric-aware', 'First fit'])
    await app.choose('Pane options', 'Remove', app.pane(name));
  const { content } = await app.downloaded(() => app.choose('Export', 'Report'));
  expect(String(content)).toContain(
    'Of Slurm’s configuration, the model ignores PriorityWeightTRES.',
  );
});

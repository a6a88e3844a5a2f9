import { expect, test } from './app';

const SACCT = 'test/fixtures/sacct.txt';

async function openReport(app) {
  await app.button('Metrics').click();
  await app.button('Why does it differ?').click();
}

async function openStored(app, name) {
  await app.page.goto('./');
  await app.settled();
  await app.button('Stored traces').click();
  await app.page.getByRole('button', { name: new RegExp(`^${name}`) }).click();
}

test('a small log keeps its ids, names and unit on reload, and a link has only the unit', async ({
  app,
  page,
  newcomer,
}) => {
  await app.open(SACCT);
  await openReport(app);
  await page.getByLabel('Count in').selectOption('Nodes');
  await expect(page.getByRole('dialog')).toContainText(
    '3 nodes, as the machine’s nodes or pools add up',
  );
  await page.keyboard.press('Escape');
  await app.button('Jobs').click();
  await page.getByRole('row', { name: /^102_1/ }).click();
  await expect(app.details().getByRole('heading', { name: 'Job 102_1' })).toBeVisible();
  const link = await app.share();

  await page.goto('about:blank');
  await page.goto(link);
  await expect(app.details().getByRole('heading', { name: 'Job 102_1' })).toBeVisible();
  await expect(app.details()).toContainText('<b>chem');
  await expect(page.getByText('3 jobs on 3 nodes')).toBeVisible();
  await app.settled();
  expect(await page.locator('body').innerText()).not.toMatch(/processor/i);

  const other = await newcomer(link);
  await expect(other.page.getByText('3 jobs on 3 nodes')).toBeVisible();
  await expect(other.page.locator('body')).not.toContainText(/102_1|chem/);
});

test('the partition and the sizes outlast Count in, and are stored with the file', async ({
  app,
  page,
}) => {
  const dialog = page.getByRole('dialog');
  const partition = page.getByRole('combobox', { name: /^Partition/ });
  await app.open(SACCT);
  await openReport(app);
  await expect(dialog).toContainText('12 processors, as the machine’s nodes or pools add up');
  await partition.selectOption('batch');
  await expect(dialog).toContainText('8 processors');
  await page.locator('#machine-size').fill('12');
  await page.keyboard.press('Enter');
  await expect(dialog).toContainText('12 processors, as you chose');

  await page.getByLabel('Count in').selectOption('Nodes');
  await expect(dialog).toContainText(/(?<!1)2 nodes/);
  await expect(dialog).toContainText('2 simulated');
  await app.settled();

  await openStored(app, 'sacct.txt');
  await expect(page.getByText('2 jobs on 2 nodes')).toBeVisible();
  await expect(page.getByText('Only partition batch')).toBeVisible();
  await openReport(app);
  await page.getByLabel('Count in').selectOption('CPUs');
  await expect(dialog).toContainText('12 processors, as you chose');
});

test('a stored table opens with the columns and units that were chosen', async ({ app, page }) => {
  await app.openText(
    'jobs.txt',
    'Eingang;Dauer;Kerne\n2024-02-01 10:00;10;2\n2024-02-01 10:04;20;2',
  );
  for (const [field, heading] of [
    ['Submitted', 'Eingang'],
    ['Runtime', 'Dauer'],
    ['Size', 'Kerne'],
    ['A duration that is a number counts', 'Minutes'],
  ])
    await page.getByLabel(field, { exact: true }).selectOption(heading);
  await app.button('Read it').click();
  await expect.poll(() => app.meanWait('EASY')).toBe(180);
  await openStored(app, 'jobs.txt');
  await expect.poll(() => app.meanWait('EASY')).toBe(180);
});

test('a cut-out keeps the log’s ids in the job table, also on reload', async ({ app, page }) => {
  await app.open(SACCT);
  await expect(page.getByText('3 jobs on 12 processors')).toBeVisible();
  await app.button('Edit').click();
  await app.button('Cut out the visible stretch').click();
  await expect(page.getByText('Part of sacct.txt').first()).toBeVisible();
  const link = await app.share();
  await page.goto('about:blank');
  await page.goto(link);
  await expect(page.getByLabel('Number, job 102_1')).toHaveValue('102_1');
  await expect(page.getByLabel('User, job 101')).toHaveValue('ada');
});

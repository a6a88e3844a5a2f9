import AxeBuilder from '@axe-core/playwright';
import { App, expect, test } from './app';

const toLessons = ({ page }) => page.getByRole('button', { name: 'Lessons', exact: true }).click();

async function card(app, name) {
  await toLessons(app);
  await app.page.locator('.cards').getByRole('button', { name }).click();
}

const drafts = ({ page }) => page.getByRole('region', { name: 'Your drafts' });

/** A new tab at the bare address has only what the browser stored. */
async function restarted({ page }) {
  const next = await page.context().newPage();
  await next.goto(page.url().replace(/#.*/, ''));
  const app = new App(next);
  await app.settled();
  return app;
}

test('a lesson outlives other lessons and a restart, and removals can be undone', async ({
  app,
  page,
}) => {
  await card(app, /Write a lesson/);
  await page.getByLabel('Title of the lesson').fill('Week 3');
  await page.getByLabel('Text of this step').fill('First');
  await app.button('Add a step from what is on screen').click();
  await page.getByLabel('Text of this step').pressSequentially('Second');
  await app.button('Remove this step').click();
  await expect(page.getByLabel('Text of this step')).toHaveValue('First');
  await app.button('Undo in the lesson').click();
  await expect(page.getByLabel('Text of this step')).toHaveValue('Second');
  await page.reload();
  await app.button('Redo in the lesson').click();
  await expect(page.getByLabel('Text of this step')).toHaveValue('First');
  await app.button('Undo in the lesson').click();
  await expect(page.getByLabel('Text of this step')).toHaveValue('Second');
  await page.getByLabel('Text of this step').fill('Second, revised');
  await card(app, /Write a lesson/);
  await card(app, /^1\. /);

  const next = await restarted(app);
  await toLessons(next);
  await expect(next.button('Week 3')).toHaveCount(1);
  const { violations } = await new AxeBuilder({ page: next.page }).include('.drafts').analyze();
  expect(violations).toEqual([]);
  await next.button('Remove Week 3').click();
  await next.button('Undo removing Week 3').click();
  await next.button('Week 3').click();
  await expect(next.page.getByLabel('Text of this step')).toHaveValue('Second, revised');
  await toLessons(next);
  await next.button('Remove Week 3').click();
  await toLessons(app);
  await expect(page.locator('.cards').first()).toBeVisible();
  await expect(app.button('Week 3')).toHaveCount(0);
});

test('homework and a game go on from where they were left', async ({ app, page }) => {
  await card(app, /Set homework/);
  for (const [label, value] of Object.entries({ Students: '3', 'First sheet': '40' })) {
    await page.getByLabel(label, { exact: true }).fill(value);
    await page.getByLabel(label, { exact: true }).press('Enter');
  }
  await page.getByRole('radio', { name: 'Answer key' }).click();
  const keyIn = (page) => page.getByRole('region', { name: 'Answer key 42', exact: true });
  const key = await keyIn(page).textContent();
  await app.button('Step through sheet 41').click();
  await card(app, /Set homework/);
  await expect(keyIn(page)).toHaveText(key);

  await card(app, /You are the scheduler/);
  await app.button('Start job 1').click();
  await app.button('On to the next event').click();
  const turn = await page.locator('.lesson-text').textContent();
  expect(turn).not.toMatch(/^At 0/);

  const next = await restarted(app);
  await card(next, /Set homework/);
  await expect(keyIn(next.page)).toHaveText(key);
  await card(next, /You are the scheduler/);
  await expect(next.page.locator('.lesson-text')).toHaveText(turn);
});

test('Back after a check keeps the fixes to the code, and so does a restart', async ({
  app,
  page,
}) => {
  await card(app, /Write your own policy/);
  const wait = await app.meanWait('EASY');
  const code = page.getByRole('textbox', { name: 'Code' });
  await code.press('ControlOrMeta+a');
  await code.press('Delete');
  await page.keyboard.insertText(
    '// @name Mine\nfor (const job of queue) if (job.size <= free) start(job);\n',
  );
  await expect(app.pane('Mine')).toBeVisible();
  await page.getByLabel('Policy to check against').selectOption('fcfs');
  await app.button('Check against').click();
  await expect(page.getByText(/They differ on/)).toBeVisible({ timeout: 40_000 });
  await code.press('ControlOrMeta+End');
  await code.pressSequentially('// mended');
  await page.goBack();
  await expect(app.pane('LOS')).toBeVisible();
  expect(await app.meanWait('EASY')).toBe(wait);
  await expect(code).toContainText('// mended');
  await page.reload();
  await expect(code).toContainText('// mended');

  const next = await restarted(app);
  await toLessons(next);
  await expect(drafts(next).getByRole('listitem')).toHaveCount(1);
  await next.button('my-easy.js').click();
  await expect(next.page.getByRole('textbox', { name: 'Code' })).toContainText('// mended');
  await expect(next.page.getByLabel('Policy to check against')).toHaveValue('fcfs');
});

test('the picker keeps a policy’s settings until they are applied', async ({ app, page }) => {
  await app.button('Add policy').click();
  const spec = page.getByLabel('Spec', { exact: true });
  await spec.fill('los:lookahead=10');
  await spec.press('Enter');
  for (const name of ['Conservative', 'LOS'])
    await page.getByRole('listbox').getByRole('option', { name, exact: true }).click();
  await expect(spec).toHaveValue('los:lookahead=10');
  await spec.fill('los:lookahead=many');
  await spec.press('Enter');
  await page.reload();
  await app.button('Add policy').click();
  await expect(spec).toHaveValue('los:lookahead=many');
  await expect(app.button('Add')).toBeDisabled();
  for (const name of ['Conservative', 'LOS'])
    await page.getByRole('listbox').getByRole('option', { name, exact: true }).click();
  await expect(spec).toHaveValue('los:lookahead=10');
  await app.button('Add').click();
  await app.button('Add policy').click();
  await expect(spec).toHaveValue('easy');
});

test('a sweep’s values and a titled scenario outlive other jobs and a restart', async ({
  app,
  page,
}) => {
  await app.button('Share').click();
  await page.getByRole('dialog').getByLabel('Title').fill('For Ada');
  await page.keyboard.press('Escape');
  await app.button('Edit').click();
  await app.button('Start from nothing').click();
  await app.button('Sweep').click();
  const valuesIn = (page) => page.getByLabel('Values of Balance factor');
  await valuesIn(page).fill('0,0.3');
  await valuesIn(page).press('Enter');
  for (const label of ['Processors', 'Balance factor'])
    await page.getByLabel('Vary', { exact: true }).selectOption({ label });
  await expect(valuesIn(page)).toHaveValue('0,0.3');

  const next = await restarted(app);
  const wait = await next.meanWait('EASY');
  await next.button('Sweep').click();
  await expect(valuesIn(next.page)).toHaveValue('0,0.3');
  await toLessons(next);
  await next.button('For Ada').click();
  await expect(next.page).toHaveTitle(/^For Ada/);
  expect(await next.meanWait('EASY')).toBe(wait);
});

import { backfillLab } from '../test/command';
import { expect, test } from './app';

test('the usual changes are ranked, a row opens as a pane, and both survive a reload', async ({
  app,
  page,
}) => {
  await app.openText(
    'model.swf',
    backfillLab('generate --jobs 600 --processors 64 --out -').stdout,
  );
  await app.button('What helps?').click();
  await expect(app.button('Save as a report')).toBeVisible({ timeout: 30_000 });
  await app.button('Add 6 processors (9.4%)').click();
  const today = await app.meanWait('EASY');
  expect(await app.meanWait('EASY, 6 more processors')).toBeLessThan(today);

  await app.choose('Pane options', 'Machine and rules', app.pane('EASY, 6 more processors'));
  const cap = page.getByRole('dialog').getByLabel('Cap on walltime');
  await cap.fill('4');
  await app.button('Apply to this pane').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('with its unit');
  await cap.fill('4 h');
  await app.button('Apply to this pane').click();
  const name = 'EASY, 6 more processors, walltime cap 4 h';
  const changed = await app.meanWait(name);

  await page.reload();
  expect(await app.meanWait(name)).toBe(changed);
  await expect(app.button('Add 6 processors (9.4%)')).toBeVisible();
});

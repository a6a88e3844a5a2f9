import { expect, test } from './app';

/** User 1 sends three jobs a time but runs one at once, on a machine with room for all. Every 20th time, it is down for an hour. */
const LOG = [
  '; MaxProcs: 8',
  ...Array.from({ length: 180 }, (_, i) => {
    const batch = Math.floor(i / 3);
    const wait = 600 * (i % 3) + (batch % 20 === 5 ? 3600 : 0);
    return `${i + 1} ${7200 * batch} ${wait} 600 2 -1 -1 2 600 -1 1 1 1 -1 -1 -1 -1 -1`;
  }),
].join('\n');

test('one button fits a log, and its facts can be edited, switched off, reloaded and taken back', async ({
  app,
  page,
}) => {
  await app.openText('site.swf', LOG);
  await app.button('Fit').click();
  const dialog = page.getByRole('dialog', { name: 'Fit to the log' });
  await expect(dialog.getByRole('status')).toContainText('100% of the recorded (before, 0%)');
  await expect(dialog).toContainText('3 times, for 3 h in all');

  const downtime = dialog.getByRole('checkbox', { name: 'Downtime' });
  await downtime.uncheck();
  await app.button('Undo', dialog).click();
  await expect(downtime).toBeChecked();
  await downtime.uncheck();
  await page.keyboard.press('Control+z');
  await expect(downtime).toBeChecked();
  await app.button('Done').click();
  await page.keyboard.press('Control+z');
  await expect.poll(() => app.meanWait('LOS')).toBe(0);
  await page.keyboard.press('Control+Shift+z');
  await app.button('Fitted').click();
  await dialog.getByRole('checkbox', { name: 'Processors per user' }).uncheck();
  await app.button('Edit jobs per user', dialog).click();
  await dialog.getByRole('textbox', { name: 'User 1' }).fill('3');
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('status')).toContainText('17% of the recorded');
  await app.button('Done').click();
  expect(await app.meanWait('LOS')).toBe(180);

  await page.reload();
  await app.button('Fitted').click();
  await expect(dialog).toContainText('3 jobs at once, for 1 user');
  await app.button('Remove the fit').click();
  await expect.poll(() => app.meanWait('LOS')).toBe(0);
  await page.goBack();
  await expect.poll(() => app.meanWait('LOS')).toBe(180);
});

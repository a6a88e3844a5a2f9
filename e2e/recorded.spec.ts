import { expect, test } from './app';

/** Job 2 starts 10 s before job 1 has left it room, and job 3 waits on an empty machine. */
const LOG = `; MaxProcs: 4
1 0 0 100 3 -1 -1 3 100 -1 1 1 -1 -1 -1 -1 -1 -1
2 10 80 110 2 -1 -1 2 200 -1 1 2 -1 -1 -1 -1 -1 -1
3 20 9010 10 1 -1 -1 1 10 -1 1 3 -1 -1 -1 -1 -1 -1
`;

test('the record is a pane, with the causes of its waiting', async ({ app, page, newcomer }) => {
  await app.openText('real.swf', LOG);
  await app.button('Show what really happened').click();
  expect(await app.meanWait('Recorded')).toBe(3030);
  const causes = page.getByRole('group', { name: 'Why jobs really waited' });
  await expect(causes).toContainText(/The machine was down, in whole or in part\s*97\.1%/);
  await expect(causes).toContainText('The log is overfull for 10 s');

  await app.button('Jobs').click();
  await app.button('3', page.getByRole('rowheader')).click();
  await expect(app.details()).toContainText('Why it really waited');
  await app.button('EASY', app.details()).click();
  await expect(app.details()).toContainText('On the real machine it waited 2 h 30 min.');

  await app.button('Compare').click();
  await expect(page.getByRole('note', { name: 'Agreement with the record' })).toContainText(
    'EASY agrees poorly with the record',
  );
  expect(await (await newcomer(await app.share())).meanWait('Recorded')).toBe(3030);

  await page.keyboard.press('Escape');
  await app.slider('Load').press('ArrowRight');
  await app.button('Use the log’s own arrivals', app.pane('Recorded')).click();
  expect(await app.meanWait('Recorded')).toBe(3030);
});

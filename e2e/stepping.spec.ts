import { join } from 'node:path';
import { backfillLab } from '../test/command';
import { expect, test } from './app';

const PANES = ['EASY', 'Conservative', 'LOS', 'Metric-aware'];

test('stepping goes event by event in all panes, with the future hidden', async ({ app, page }) => {
  await expect(app.pane('EASY')).not.toContainText('t =');
  await app.button('Step forward').click();
  for (const name of PANES) await expect(app.pane(name)).toContainText('t = 0 s');
  for (let i = 0; i < 4; i++) await page.keyboard.press('ArrowRight');
  await app.at('6 min');
  await expect(page.getByText('event 5 of 29')).toBeVisible();
  await app.drawn('EASY', 7).toBeNull();
  await app.drawn('EASY', 1).toEqual([0, 4]);
  await app.button('Step back').click();
  await app.at('4 min');

  const hidden = await app.colourAt('EASY', 49 * 60, 0.3);
  await app.button('Future').click();
  await expect.poll(() => app.colourAt('EASY', 49 * 60, 0.3)).not.toBe(hidden);
  await app.button('Whole schedule').click();
  await app.drawn('EASY', 7).toEqual([47, 51]);
  await expect(app.pane('EASY')).not.toContainText('t =');
});

test('each pane shows its own queue and its own plan', async ({ app }) => {
  await app.stepTo('13 min');
  const queue = (name) => app.pane(name).getByRole('list', { name: 'Queue' }).getByRole('listitem');
  await expect(queue('EASY')).toHaveText(['3', '5', '6', '7', '8']);
  await expect(queue('Metric-aware')).toHaveText(['3', '7', '6', '8', '5']);
  await app.drawn('EASY', 3).toEqual([14, 35]);
  await app.drawn('EASY', 6).toBeNull();
  await app.drawn('Conservative', 6).toEqual([41, 55]);
  await expect(app.details()).toContainText(
    'It is promised a start at 14 min, the shadow time, and leaves 7 extra processors',
  );
});

test('conservative’s reservations move left when a job ends early', async ({ app }) => {
  await app.stepTo('21 min');
  await app.drawn('Conservative', 7).toEqual([55, 59]);
  await app.stepTo('33 min');
  await app.drawn('Conservative', 7).toEqual([48, 52]);
  await app
    .details()
    .getByRole('button', { name: /^Conservative/ })
    .click();
  await expect(app.details()).toContainText('Job 7 moves up from 55 min to 48 min');
});

test('the next difference, and the figures that explain it', async ({ app }) => {
  await app.button('Next difference').click();
  await app.at('14 min');
  await expect(app.button('EASY starts jobs 3 and 5')).toBeVisible();
  await app.button('LOS starts jobs 3 and 7').click();
  const table = app.details().getByRole('table', { name: 'The lookahead table' });
  await expect(table.locator('tbody tr')).toHaveCount(4);
  await expect(table.locator('[data-path=taken]')).toHaveText(['7']);
  await expect(app.details()).toContainText(/LOS takes77 of 7 usedEASY would take56 of 7 used/);

  await app.slider('Window size').fill('3');
  await app
    .details()
    .getByRole('button', { name: /^Metric-aware/ })
    .click();
  await expect(app.details().getByRole('list', { name: 'Scores' })).toContainText(
    /window 130.50 \+ 0.13 = 0.63.*window 2/,
  );
  const orders = app.details().getByRole('list', { name: 'Orders of the window' }).first();
  await expect(orders.getByRole('listitem')).toHaveCount(6);
  await expect(orders.getByRole('img', { name: 'the winner' })).toHaveCount(1);
});

test('the finer step lights each line of the pseudocode as the picture changes', async ({
  app,
  page,
}) => {
  await app.choose('Examples', 'Who may jump the queue?');
  await app.stepTo('3 min');
  await app.details().getByRole('button', { name: /^EASY/ }).click();
  const lit = app.details().getByRole('list', { name: 'Pseudocode' }).locator('[aria-current]');
  await app.button('Next decision').click();
  await expect(app.details()).toContainText('Decision 0 of 3');
  await expect(app.pane('EASY')).toContainText('3 waiting');
  for (const line of [
    'find its shadow time',
    'otherwise: skip it',
    'if it fits in the extra: start it',
  ]) {
    await page.keyboard.press('Shift+ArrowRight');
    await expect(lit).toContainText(line);
  }
  await expect(app.pane('EASY')).toContainText('2 waiting');
  await page.keyboard.press('Shift+ArrowRight');
  await app.at('4 min');
  await app.button('Previous decision').click();
  await expect(app.details()).toContainText('Decision 3 of 3');
});

test('play, pause, speed and scrubbing', async ({ app, page }) => {
  const time = app.slider('Time');
  await app.button('Play').click();
  await expect.poll(async () => Number(await time.inputValue())).toBeGreaterThan(5);
  await app.button('Pause').click();
  const paused = await time.getAttribute('aria-valuetext');
  await app.at(paused);
  for (let i = 0; i < 5; i++) await page.keyboard.press('+');
  await expect(page.getByLabel('Speed').locator(':checked')).toHaveText('1 h / s');
  await app.button('Play').click();
  await app.at('58 min');
  await expect(app.button('Play')).toBeVisible();

  await time.fill('500');
  await app.at('33 min');
  const [playhead, earlier] = [
    await app.point('LOS', 33 * 60, 0.5),
    await app.point('LOS', 10.5 * 60, 0.5),
  ];
  await app.drag(playhead.window, earlier.window);
  await expect(app.pane('EASY')).toContainText(/t = 10 min/);
});

test('a job’s story links to the jobs in its way and to its moments, as the command tells it', async ({
  app,
  page,
}) => {
  await app.click('EASY', 49 * 60, 0.4);
  const story = app.details().getByRole('list', { name: 'The story of its wait' });
  await expect(story).toContainText('Job 7 waits: it needs 7 processors, and none is free.');
  const printed = backfillLab(['explain', page.url(), '--policy', 'easy']).stdout;
  for (const sentence of await story.locator('p:not(.muted)').allTextContents())
    expect(printed).toContain(sentence);

  await app.details().getByRole('table').getByRole('button', { name: 'LOS', exact: true }).click();
  await expect(story).toContainText('it is in the best set');
  await app.details().getByTitle('Jump to its arrival').click();
  await app.at('12 min');
  await app.details().getByTitle('Jump to its start').first().click();
  await app.at('47 min');
  await story.getByRole('link', { name: 'Job 2', exact: true }).first().click();
  await expect(app.details().getByRole('heading', { name: 'Job 2' })).toBeVisible();
});

test('what should I have asked for?', async ({ app, page }) => {
  await app.choose('Examples', 'Who may jump the queue?');
  await app.click('EASY', 60, 0.9);
  await page.getByRole('button', { name: 'Jobs', exact: true }).click();
  await page
    .getByRole('table', { name: 'Jobs' })
    .getByRole('button', { name: '3', exact: true })
    .click();
  await expect(app.details()).toContainText(
    'the most it could ask for and start on arrival is 8 min. That is less than the 12 min',
  );
  await expect(app.details()).toContainText(
    'the most it could take and start on arrival is 2 processors',
  );
});

for (const [reducedMotion, moves] of [
  ['no-preference', true],
  ['reduce', false],
]) {
  test(`with motion set to ${reducedMotion}, a step is ${moves ? '' : 'not '}animated`, async ({
    app,
    page,
  }) => {
    await page.emulateMedia({ reducedMotion });
    await app.stepTo('32 min');
    await app.drawn('Conservative', 6).toEqual([41, 55]);
    await app.settled();
    await page.evaluate(() => {
      const { fill } = CanvasRenderingContext2D.prototype;
      const canvas = document.querySelector('[aria-label=Conservative] canvas');
      window.pictures = new Set();
      // The playhead's arrow is the last thing filled.
      CanvasRenderingContext2D.prototype.fill = function (...path) {
        fill.apply(this, path);
        if (this.canvas === canvas) queueMicrotask(() => window.pictures.add(canvas.toDataURL()));
      };
    });
    await app.button('Step forward').click();
    await app.drawn('Conservative', 6).toEqual([33, 47]);
    expect(await page.evaluate(() => window.pictures.size > 2)).toBe(moves);
  });
}

test('stepping works deep in a real log', async ({ app, page }) => {
  test.skip(!process.env.TRACES_DIR);
  await app.open(join(process.env.TRACES_DIR, 'KTH-SP2-1996-2.1-cln.swf.gz'));
  await app.settled();
  await app.button('Step forward').click();
  await expect(app.pane('LOS')).toContainText('30 Sep 1996 12:38:01');
  await expect.poll(async () => (await app.range()).to).toBeLessThan(1e6);
  await page.keyboard.press('/');
  await page.keyboard.type('13764');
  await page.keyboard.press('Enter');
  await app.details().getByTitle('Jump to its start').first().click();
  await expect(app.pane('LOS')).toContainText('18 Mar 1997 22:40:20');
  await app.button('Step back').click();
  await expect(app.pane('LOS')).not.toContainText('22:40:20');
  await app.button('Step forward').click();
  await expect(app.details()).toContainText('Job 13764 is backfilled');
});

test('a step begins where the view is, and one that waits for a slow run dies with its scenario', async ({
  app,
}) => {
  await app.button('Zoom in').click();
  await app.button('Step forward').click();
  await app.at('18 min');

  await app.choose('Examples', /10,000 generated jobs/);
  await app.settled();
  await app.slider('Window size').press('End');
  await app.slider('Load').press('End');
  await app.slider('Time').press('End');
  await app.button('Next difference').click();
  await expect(app.details()).toContainText('has not got this far yet');
  await app.choose('Examples', 'Who may jump the queue?');
  await app.settled();
  await app.button('Step forward').click();
  await app.at('0 s');
});

import { expect, test } from './app';

test.use({ runsAhead: true });

/** Notes each run that the page asks a worker for, as the call's name and the policy's spec. */
const watchRuns = (page) =>
  page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    window.runs = [];
    Worker.prototype.postMessage = function (message, ...rest) {
      const [call] = message.path ?? [];
      if (call === 'want' || call === 'runAhead')
        window.runs.push(`${call} ${message.argumentList[call === 'want' ? 1 : 0].value.spec}`);
      post.call(this, message, ...rest);
    };
  });
const runsSince = (page) => page.evaluate(() => window.runs.splice(0));

/** Each job fills the machine for 80 s, and one arrives every 100 s. */
const steadyLog = (jobs) =>
  ['; MaxProcs: 4']
    .concat(
      Array.from(
        { length: jobs },
        (_, i) => `${i + 1} ${100 * i} 0 80 4 -1 -1 4 80 -1 1 1 1 -1 -1 -1 -1 -1`,
      ),
    )
    .join('\n');

test('a log’s sliders get landscapes while the tab is in view, and the opening example has none', async ({
  app,
  page,
}) => {
  const landscapes = page.locator('.landscape');
  await expect(landscapes).toHaveCount(0);
  const setHidden = (value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  await setHidden(true);
  await watchRuns(page);
  await app.openText('steady.swf', steadyLog(200));
  await expect(landscapes).toHaveCount(4);
  await app.settled();
  await page.waitForTimeout(1000);
  expect((await runsSince(page)).filter((run) => run.startsWith('runAhead'))).toEqual([]);

  await setHidden(false);
  // At ×1.4 each job waits 8.57 s longer than the one before it.
  await expect(landscapes.first()).toContainText('mean wait 0–14 min');
  expect((await runsSince(page))[0]).toBe('runAhead metric-aware:bf=0.51,w=2');
});

const openScenario = (app, fields) =>
  app.openText(
    'some.backfill.json',
    JSON.stringify({
      format: 'backfill-lab-scenario',
      version: 1,
      workload: { kind: 'generated', jobs: 500, processors: 64, seed: 2 },
      panes: ['easy'],
      ...fields,
    }),
  );

test('Load’s track ends just past 100%, and a value beyond it still opens', async ({
  app,
  page,
}) => {
  await app.openText('steady.swf', steadyLog(200));
  const load = app.slider('Load');
  await expect(load).toHaveAttribute('max', '1.4');
  await load.fill('1.2');
  const warning = page.getByText('the queue only grows');
  await expect(warning).toBeHidden();
  await load.press('End');
  await expect(warning).toBeVisible();

  await openScenario(app, { settings: { loadFactor: 30 } });
  await expect(load).toHaveAttribute('aria-valuetext', /^×30.00 · /);
});

test('a pane that starves a job says so, and leads to it', async ({ app }) => {
  // Job 2 needs the whole machine, and for two days shorter jobs keep half of it busy.
  const line = (id, submit, runtime, size) =>
    `${id} ${submit} 0 ${runtime} ${size} -1 -1 ${size} ${runtime} -1 1 1 1 -1 -1 -1 -1 -1`;
  const stream = Array.from({ length: 300 }, (_, i) => line(i + 3, 600 * i + 2, 900, 2));
  await app.openText(
    's.swf',
    ['; MaxProcs: 4', line(1, 0, 500, 2), line(2, 1, 1000, 4), ...stream].join('\n'),
  );
  await app.settled();
  await app.slider('Window size').press('Home');
  await app.slider('Balance factor').press('Home');
  const pane = app.pane('Metric-aware');
  await expect(pane).toContainText('Starves a job for 2 d');
  await expect(app.pane('EASY')).not.toContainText('Starves');
  await app.choose(/^Starves a job/, 'Show why', pane);
  await expect(app.details().getByRole('heading').first()).toContainText('Job 2');
  await app.choose(/^Starves a job/, 'Keep reservations', pane);
  await app.settled();
  await expect(pane).not.toContainText('Starves');
});

test('a finished pane keeps its run while another is stuck in a pass', async ({ app, page }) => {
  const workload = { kind: 'generated', jobs: 3000, processors: 128, seed: 2 };
  const panes = ['easy', 'fcfs', 'metric-aware:bf=0.5,backfill=conservative'];
  await openScenario(app, { workload, panes, settings: { loadFactor: 50 } });
  for (const name of ['EASY', 'FCFS'])
    await expect(app.pane(name)).toHaveAttribute('aria-busy', 'false');
  await watchRuns(page);
  await app.slider('Window size').press('End');
  await page.waitForTimeout(3000);
  await expect(app.pane('Metric-aware')).toHaveAttribute('aria-busy', 'true');
  const policies = (await runsSince(page)).map((run) => run.split(':')[0]);
  expect([...new Set(policies)]).toEqual(['want metric-aware']);
});

test('a pane that is stuck in a shared worker moves out, and its finished neighbour stays', async ({
  app,
  page,
}) => {
  // There is room for two copies of these jobs, so the first pane and the third share a worker.
  const workload = { kind: 'generated', jobs: 480_000, processors: 128, seed: 2 };
  const settings = { arrivals: 'at-once' };
  await openScenario(app, { workload, panes: ['fcfs', 'fcfs', 'fcfs'], settings });
  const panes = page.locator('.pane');
  await expect(panes).toHaveCount(3, { timeout: 30_000 });
  await expect(panes.first()).toHaveAttribute('aria-busy', 'false', { timeout: 30_000 });
  await watchRuns(page);
  await app.choose('Pane options', 'Change policy', panes.last());
  await page.getByRole('option', { name: 'Conservative', exact: true }).click();
  await app.button('Apply').click();
  await expect
    .poll(() => page.evaluate(() => window.runs), { timeout: 30_000 })
    .toEqual(['want conservative', 'want conservative']);
  await page.getByRole('radio', { name: 'Gantt' }).check();
  await expect(panes.first()).toHaveAttribute('aria-busy', 'false');
  expect(await runsSince(page)).toHaveLength(2);
});

test('a long sweep waits to be started, draws what is in view, and can be cancelled', async ({
  app,
  page,
}) => {
  const varied = [
    { key: 'bf', values: '0..0.999/0.001' },
    { key: 'load-factor', values: '0.5..0.699/0.001' },
  ];
  await openScenario(app, {
    view: { page: 'sweep' },
    sweep: { grid: { specs: ['metric-aware'], varied } },
  });
  await app.button('Start 200,000 runs').click();
  const map = page.getByRole('table', { name: 'Mean wait under Metric-aware' });
  await expect(map.getByRole('button').first()).toBeVisible({ timeout: 60_000 });
  expect(await map.getByRole('cell').count()).toBeLessThan(400);
  await page.locator('.heat-map-scroller').evaluate((scroller) => scroller.scrollTo(1e6, 1e6));
  await expect(map.getByRole('columnheader').last()).toHaveText('0.999');
  await expect(map.getByRole('rowheader').last()).toHaveText('0.699');
  await app.button('Cancel').click();
  await expect(app.button('Resume')).toBeVisible();
});

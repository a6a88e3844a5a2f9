import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { backfillLab, FIVE_JOBS } from '../test/command';
import { App, test as base, expect, withoutRunningAhead } from './app';

const LARGE = backfillLab('generate --jobs 6000 --out -').stdout;

const test = base.extend({
  /** Opens a saved file in a browser that has stored nothing and has no network. */
  fromFile: async ({ browser }, use, info) => {
    const context = await browser.newContext({ offline: true });
    await withoutRunningAhead(context);
    const faults = [];
    context.on('weberror', (error) => faults.push(error.error().message));
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('request', (request) => /^http/.test(request.url()) && faults.push(request.url()));
    let count = 0;
    await use(async (content) => {
      const path = info.outputPath(`${count++}.html`);
      writeFileSync(path, content);
      const page = await context.newPage();
      await page.goto(pathToFileURL(path).href);
      return new App(page);
    });
    expect(faults).toEqual([]);
    await context.close();
  },
});

const exported = async (app, item = 'One HTML file') =>
  (await app.downloaded(() => app.choose('Export', item))).content;

test('one file shows the same, and slides, steps, goes back and is passed on', async ({
  app,
  page,
  fromFile,
}) => {
  test.slow();
  const summary = '6,000 jobs on 128 processors';
  await app.openText('large.swf', LARGE);
  await expect(page.getByText(summary)).toBeVisible();
  const sent = await app.meanWait('Metric-aware');
  const file = await fromFile(await exported(app));
  await expect(file.page.getByText(summary)).toBeVisible();
  expect(await file.meanWait('Metric-aware')).toBe(sent);

  for (const each of [app, file]) await each.slider('Balance factor').press('End');
  const slid = await app.meanWait('Metric-aware');
  expect(slid).not.toBe(sent);
  await expect.poll(() => file.meanWait('Metric-aware')).toBe(slid);
  await file.page.reload();
  await expect.poll(() => file.meanWait('Metric-aware')).toBe(slid);
  const again = await fromFile(await exported(file));
  await expect.poll(() => again.meanWait('Metric-aware')).toBe(slid);
  await again.button('Step forward').click();
  await expect(again.page.locator('.queue-time').first()).toBeVisible();
  await file.page.goBack();
  await expect.poll(() => file.meanWait('Metric-aware')).toBe(sent);
  expect(await file.share()).toMatch(/^http:\/\/localhost:4173\/#v=/);
});

test('a file takes a pane that the opening example lacks', async ({ app, fromFile }) => {
  await app.openText(
    'real.swf',
    '; MaxProcs: 4\n1 0 80 100 3 -1 -1 3 200 -1 1 1 -1 -1 -1 -1 -1 -1\n',
  );
  await app.button('Show what really happened').click();
  expect(await app.meanWait('Recorded')).toBe(80);
  const file = await fromFile(await exported(app));
  expect(await file.meanWait('Recorded')).toBe(80);
});

test('a lesson, a policy of one’s own and a paper work in the file', async ({
  app,
  page,
  fromFile,
}) => {
  await app.button('Lessons').click();
  await page.getByRole('button', { name: /Who may jump/ }).click();
  await expect(page.getByLabel('Job 4', { exact: true })).toBeVisible();
  const file = await fromFile(await exported(app));
  for (const job of [4, 5]) await file.page.getByLabel(`Job ${job}`, { exact: true }).click();
  await file.button('Check').click();
  await expect(file.page.getByText('Right.')).toBeVisible();
  await file.button('Explore').click();
  await file.button('Lessons').click();
  await file.page.getByRole('button', { name: /Write your own policy/ }).click();
  expect(await file.meanWait('My EASY')).toBe(await file.meanWait('EASY'));
  await file.button('Papers').click();
  await file.page.getByRole('button', { name: /Shmueli/ }).click();
  await expect(
    file.page.frameLocator('iframe').first().locator('[data-mean-wait]').first(),
  ).toBeVisible();
});

test('a lesson takes along the trace of a later step', async ({ app, page, fromFile }, info) => {
  const saved = JSON.parse(readFileSync('test/fixtures/v1/lesson.backfill.json', 'utf8'));
  const workload = {
    kind: 'trace',
    name: 'large.swf',
    hash: createHash('sha256').update(LARGE).digest('hex'),
  };
  const steps = [
    {
      text: 'First a few jobs.',
      scene: { workload: saved.workload, panes: ['fcfs'] },
      controls: [],
    },
    { text: 'Then a log.', scene: { workload, panes: ['easy'] }, controls: [] },
  ];
  const [log, lesson, out] = ['large.swf', 'lesson.json', 'lesson.html'].map((name) =>
    info.outputPath(name),
  );
  writeFileSync(log, LARGE);
  writeFileSync(lesson, JSON.stringify({ ...saved, lesson: { title: 'Two steps', steps, at: 0 } }));
  expect(backfillLab(['bundle', lesson, '--out', out]).status).toBe(0);
  await app.open(log);
  await expect(page.getByText('6,000 jobs')).toBeVisible();
  const wait = await app.meanWait('EASY');
  await app.open(lesson);
  await expect(page.getByText('First a few jobs.')).toBeVisible();
  for (const content of [await exported(app), readFileSync(out)]) {
    const file = await fromFile(content);
    await file.button('Next').click();
    await expect(file.page.getByText('Then a log.')).toBeVisible();
    expect(await file.meanWait('EASY')).toBe(wait);
  }
});

test('names come only if asked for, and text stays text', async ({ app, page, fromFile }) => {
  const name = `</script><!--<img src=x onerror=alert(1)>$&`;
  await app.openText('named.csv', `id,submit,runtime,size,user\n1,0,60,2,${name}\n2,0,60,2,ada\n`);
  await expect(page.getByText('2 jobs on')).toBeVisible();
  const showsName = async (content) => {
    const file = await fromFile(content);
    await expect(file.page.getByText('2 jobs on')).toBeVisible();
    await file.click('EASY', 30, 0.5);
    await expect(file.details()).toContainText(/user/i);
    return (await file.details().textContent()).includes(name);
  };
  expect(await showsName(await exported(app))).toBe(false);
  expect(await showsName(await exported(app, 'names included'))).toBe(true);

  const path = test.info().outputPath('titled.html');
  backfillLab(['bundle', FIVE_JOBS, '--title', name, '--out', path]);
  await page.goto(pathToFileURL(path).href);
  await expect(page).toHaveTitle(`${name} · Backfill Lab`);
});

test('on loopback, Share says who can open the link, and takes a hosted copy’s address', async ({
  app,
  page,
}) => {
  await app.button('Share').click();
  await expect(page.getByText('only for someone who runs Backfill Lab too')).toBeVisible();
  expect((await app.downloaded(() => app.button('Save as one HTML file').click())).name).toMatch(
    /\.html$/,
  );
  await page.getByLabel('Address of a hosted copy').fill('https://course.example/lab/#old');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Link', { exact: true })).toHaveValue(
    /^https:\/\/course\.example\/lab\/#v=/,
  );
  await page.reload();
  expect(await app.share()).toMatch(/^https:\/\/course\.example\/lab\/#v=/);
});

test('a middle click on the player’s link opens the scenario as it stands', async ({
  app,
  newcomer,
}) => {
  await app.stepTo('3 min');
  const player = await newcomer(`${await app.share()}&embed=1`);
  await player.stepTo('4 min');
  const [tab] = await Promise.all([
    player.page.context().waitForEvent('page'),
    player.page.getByRole('link', { name: 'Open in Backfill Lab' }).click({ button: 'middle' }),
  ]);
  await new App(tab).at('4 min');
  await expect(new App(tab).button('Share')).toBeVisible();
});

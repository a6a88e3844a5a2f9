import AxeBuilder from '@axe-core/playwright';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import sirv from 'sirv';
import { App, expect, test } from './app';

test('under a sub-path it asks no other site, works offline, and updates without loss', async ({
  browser,
}) => {
  const site = sirv('dist/site');
  let version = 1;
  const server = createServer((request, reply) => {
    if (!request.url.startsWith('/a/b/')) return reply.writeHead(404).end();
    request.url = request.url.slice(4);
    if (request.url !== '/sw.js') return site(request, reply);
    reply
      .writeHead(200, { 'content-type': 'text/javascript' })
      .end(`${readFileSync('dist/site/sw.js')}\n// ${version}`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const home = `http://127.0.0.1:${server.address().port}/a/b/`;
  const context = await browser.newContext({ serviceWorkers: 'allow' });
  const elsewhere = [];
  context.on(
    'request',
    (request) => request.url().startsWith(home) || elsewhere.push(request.url()),
  );
  const page = await context.newPage();
  const app = new App(page);
  await page.goto(home);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await app.slider('Window size').press('End');
  const wait = await app.meanWait('Metric-aware');

  version = 2;
  await page.reload();
  await page.evaluate(async () => (await navigator.serviceWorker.ready).update());
  await Promise.all([page.waitForEvent('load'), app.button('Update').click()]);
  expect(await app.meanWait('Metric-aware')).toBe(wait);

  server.close();
  server.closeAllConnections();
  await page.reload();
  expect(await app.meanWait('Metric-aware')).toBe(wait);
  await app.button('Lessons').click();
  await page.getByRole('button', { name: /Write your own policy/ }).click();
  expect(await app.meanWait('My EASY')).toBe(await app.meanWait('EASY'));
  expect(elsewhere).toEqual([]);
  await context.close();
});

test('a failed worker or download gives a message and a way to go on', async ({ page }) => {
  const app = new App(page);
  await page.route(/simulator-|SweepPage-/, (route) => route.abort());
  await page.goto('./');
  await expect(app.pane('EASY').getByRole('alert')).toContainText('could not be started');
  await app.button('Sweep').click();
  await expect(page.getByRole('alert')).toContainText('could not be downloaded');
  await page.unrouteAll();
  await app.button('Explore').click();
  await app.button('Try again', app.pane('EASY')).click();
  await expect(app.pane('EASY')).toHaveAttribute('data-mean-wait', /^823/);
});

test('on a phone, a shared scenario and a lesson work by touch', async ({ app, browser }) => {
  await app.stepTo('3 min');
  const link = await app.share();
  const context = await browser.newContext({
    viewport: { width: 390, height: 750 },
    hasTouch: true,
    isMobile: true,
  });
  const page = await context.newPage();
  const phone = new App(page);
  const fits = async () =>
    expect(
      await page.evaluate(
        () =>
          [...document.querySelectorAll('.header button, .drawer-bar button')].filter(
            (each) => each.getBoundingClientRect().right > 390,
          ).length,
      ),
    ).toBe(0);
  await page.goto(link);
  await phone.at('3 min');
  await phone.button('Step forward').tap();
  await phone.at('4 min');
  await expect(phone.details()).toBeInViewport();
  await fits();
  await phone.button('Lessons').tap();
  await page.getByRole('button', { name: /Who may jump/ }).tap();
  for (const job of [4, 5]) await page.getByLabel(`Job ${job}`, { exact: true }).tap();
  await phone.button('Check').tap();
  await expect(page.getByText('Right.')).toBeInViewport();
  await expect(phone.pane('EASY').locator('canvas')).toBeInViewport({ ratio: 0.9 });
  await fits();
  await context.close();
});

test('a step is announced', async ({ app, page }) => {
  await app.stepTo('4 min');
  await expect(page.locator('.announcer')).toContainText('Now 4 min. EASY starts job 2.');
});

/** Each leaves the page in a view, from the one before. */
const card = (name) => async (app) => {
  await app.button('Lessons').click();
  await app.page.getByRole('button', { name }).click();
};
const press =
  (...names) =>
  async (app) => {
    for (const name of names)
      await (name === 'Escape' ? app.page.keyboard.press(name) : app.button(name).click());
  };
const VIEWS = {
  opening: press(),
  stepping: (app) => app.stepTo('7 min'),
  job: (app) => app.click('EASY', 360, 0.8),
  ...Object.fromEntries(
    ['Metrics', 'Jobs', 'Charts', 'Compare', 'Edit'].map((tab) => [tab, press(tab)]),
  ),
  menu: press('Edit', 'Examples'),
  share: press('Escape', 'Share'),
  picker: press('Escape', 'Add policy'),
  report: press('Close', 'Import report'),
  help: press('Close', 'Help'),
  sweep: press('Close', 'Sweep'),
  papers: press('Papers'),
  paper: (app) => app.page.getByRole('button', { name: /Efficient Resource Management/ }).click(),
  lessons: press('Lessons'),
  lesson: card(/Who may jump/),
  author: press('Edit this lesson'),
  game: card(/You are the scheduler/),
  homework: card(/Set homework/),
  code: card(/Write your own policy/),
};

test('axe finds no violation in any view, in either theme', async ({ app, page }) => {
  test.setTimeout(240_000);
  const found = [];
  for (const [view, show] of Object.entries(VIEWS)) {
    await show(app);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await expect(page.locator('[aria-busy=true]')).toHaveCount(0, { timeout: 60_000 });
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      // Only colours differ between the themes. The framed player is the Explore view over again.
      const axe = new AxeBuilder({ page }).setLegacyMode().options({ iframes: false });
      const { violations } = await (
        colorScheme === 'dark' ? axe.withRules('color-contrast') : axe
      ).analyze();
      found.push(
        ...violations.map(
          ({ id, nodes }) =>
            `${view}, ${colorScheme}: ${id} at ${nodes.map(({ target }) => target).slice(0, 3)}`,
        ),
      );
    }
  }
  expect(found).toEqual([]);
});

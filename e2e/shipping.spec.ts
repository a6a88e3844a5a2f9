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
  const picture = phone.pane('EASY').locator('canvas');
  await expect(picture).toBeInViewport({ ratio: 0.9 });
  expect((await picture.boundingBox()).height).toBeGreaterThan(110);
  await fits();
  await phone.button('Lessons').tap();
  await page.getByRole('button', { name: /Who may jump/ }).tap();
  for (const job of [4, 5]) await page.getByLabel(`Job ${job}`, { exact: true }).tap();
  await phone.button('Check').tap();
  await expect(page.getByText('Right.')).toBeInViewport();
  await expect(phone.pane('EASY').locator('canvas')).toBeInViewport({ ratio: 0.9 });
  await fits();
  await page.setViewportSize({ width: 667, height: 375 });
  await expect.poll(async () => (await picture.boundingBox()).height).toBeGreaterThan(110);
  await expect(page.getByText('Right.')).toBeVisible();
  await context.close();
});

test('at any width, no control is off the screen or under another', async ({ app, page }) => {
  const misplaced = (within) =>
    page.locator(within).evaluateAll((controls) => {
      const isHit = (control, x, y) => control.contains(document.elementFromPoint(x, y));
      return controls
        .filter((control) => {
          const { left, right, top, height } = control.getBoundingClientRect();
          const y = top + height / 2;
          return height > 1 && !(isHit(control, left + 3, y) && isHit(control, right - 3, y));
        })
        .map((control) => control.ariaLabel ?? control.textContent);
    });
  const check = async (sizes, within) => {
    for (const [width, height] of sizes) {
      await page.setViewportSize({ width, height });
      await expect.poll(() => misplaced(within), `${width} by ${height}`).toEqual([]);
    }
  };
  const upright = [360, 620, 760, 800, 1020, 1120, 1280].map((width) => [width, 768]);
  const sideways = [620, 667, 760, 844].map((width) => [width, 375]);
  await app.stepTo('3 min');
  await app.button('Compare').click();
  await expect(page.locator('.extremes li').first()).toBeVisible();
  await check([...sideways, ...upright], ':is(.header, .drawer-bar) :is(button, select):enabled');
  await check([[1024, 768]], '.extremes button');
  await page.setViewportSize({ width: 1280, height: 720 });
  await app.button('Add policy').click();
  await expect(app.button('Add')).toBeVisible();
  await check([sideways[0], upright[0]], '.picker-foot button');
});

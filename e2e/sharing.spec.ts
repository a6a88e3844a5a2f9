import { decode as decodePng } from 'fast-png';
import jsQR from 'jsqr';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { backfillLab, FIVE_JOBS } from '../test/command';
import { colourOf, expect, test } from './app';

const LARGE = backfillLab('generate --jobs 1500 --out -').stdout;
const picturesOf = async (app) => {
  await app.settled();
  await app.page.evaluate(() => document.fonts.ready);
  return app.page
    .locator('.pane canvas')
    .evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
};

test('a second browser shows just what the sender saw', async ({ app, page, newcomer }) => {
  await app.choose('Pane options', 'Remove', app.pane('Conservative'));
  await app.slider('Balance factor').fill('0.25');
  await app.button('Load, estimates…').click();
  await app.slider('Load').fill('1.25');
  await page.getByRole('radio', { name: 'Random' }).check();
  await page.getByLabel('Colour by').selectOption('Size');
  await app.button('Zoom in').click();
  await app.button('Next difference').click();
  await app.details().getByRole('button', { name: /^LOS/ }).click();
  await app.button('Next decision').click();
  await app.pane('LOS').getByRole('list', { name: 'Queue' }).getByRole('button').first().click();
  await app.button('Share').click();
  await page.getByLabel('Title').fill('<img src=x onerror=alert(1)>');
  await page.getByLabel('Note').fill('Why does <b>it</b> wait?');
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  await page.keyboard.press('Escape');
  await expect(page).toHaveURL(link);
  expect(link.length).toBeLessThan(500);

  const other = await newcomer(link);
  await expect(
    other.page.getByRole('heading', { name: '<img src=x onerror=alert(1)>' }),
  ).toBeVisible();
  await expect(other.details()).toContainText('What should it have asked for?');
  await expect(async () => {
    expect(await picturesOf(other)).toEqual(await picturesOf(app));
    expect(await other.page.locator('.app').innerText()).toBe(
      await page.locator('.app').innerText(),
    );
  }).toPass();
});

test('Back and Forward go gesture by gesture, and a reload loses nothing', async ({
  app,
  page,
}) => {
  const { x, y, width } = await app.slider('Balance factor').boundingBox();
  await app.drag([x + width / 2, y + 12], [x + width, y + 12]);
  await app.stepTo('2 min');
  await page.goBack();
  await app.at('0 s');
  await page.goBack();
  await expect(app.pane('EASY')).not.toContainText('t =');
  await expect(app.slider('Balance factor')).toHaveValue('1');
  await page.goBack();
  await expect(app.slider('Balance factor')).toHaveValue('0.5');
  await page.goForward();
  await page.goForward();
  await app.at('0 s');
  await page.reload();
  await app.at('0 s');
  await expect(app.slider('Balance factor')).toHaveValue('1');
});

test('a generated workload travels as its seed, and a small file as its jobs', async ({
  app,
  newcomer,
}) => {
  await app.choose('Examples', /10,000 generated jobs/);
  const wait = await app.meanWait('LOS');
  const link = await app.share();
  expect(link.length).toBeLessThan(150);
  expect(await (await newcomer(link)).meanWait('LOS')).toBe(wait);

  await app.open(FIVE_JOBS);
  await app.settled();
  expect(await (await newcomer(await app.share())).meanWait('EASY')).toBe(80);
});

test('the command’s link opens on whole schedules', async ({ baseURL, newcomer }) => {
  const other = await newcomer(
    backfillLab(`link ${FIVE_JOBS} --policy fcfs --policy easy --base ${baseURL}`).stdout,
  );
  await expect(other.page.getByRole('region').getByRole('heading')).toHaveText(['FCFS', 'EASY']);
  await other.drawn('EASY', 3).toEqual([5, 6]);
  await other.button('Step forward').click();
  await other.at('0 s');
});

test('a log that is left while it is being read is not asked for', async ({ app, page }) => {
  await app.settled();
  const first = new URL(page.url()).hash;
  await app.openText('large.swf', LARGE);
  await app.meanWait('EASY');
  await expect.poll(() => new URL(page.url()).hash).not.toBe(first);
  const ofLog = new URL(page.url()).hash;
  await page.evaluate(
    async (hashes) => {
      for (const hash of hashes) {
        location.hash = hash;
        await new Promise((resolve) => addEventListener('hashchange', resolve, { once: true }));
      }
    },
    [first, ofLog, first],
  );
  await app.settled();
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('a large trace is asked for, checked, stored, listed and removed', async ({
  app,
  newcomer,
}) => {
  await app.openText('large.swf', LARGE);
  await app.slider('Load').fill('1.1');
  const wait = await app.meanWait('EASY');
  await app.button('Share').click();
  await app.page.getByText('Only the log’s name').click();
  await expect(app.page.getByText('The link holds no jobs')).toBeVisible();
  const other = await newcomer(await app.page.getByLabel('Link', { exact: true }).inputValue());
  const dialog = other.page.getByRole('dialog');
  await expect(dialog).toContainText('It was made with large.swf');
  await other.open(FIVE_JOBS);
  await expect(dialog.getByRole('alert')).toHaveText(
    'five-jobs.swf is not that trace: their contents differ.',
  );
  await other.openText('copy.gz', gzipSync(LARGE));
  await expect(dialog).toHaveCount(0);
  expect(await other.meanWait('EASY')).toBe(wait);

  await other.button('Stored traces').click();
  await expect(dialog).toContainText('large.swf1,500 jobs');
  await other.page.reload();
  expect(await other.meanWait('EASY')).toBe(wait);
  await other.button('Stored traces').click();
  await other.button('Remove large.swf').click();
  await expect(dialog).toContainText('None is stored.');
  await other.page.reload();
  await expect(dialog).toContainText('This scenario needs a trace');
});

test('nothing is fetched from another site until the user agrees', async ({
  baseURL,
  newcomer,
}) => {
  const requests = [];
  const elsewhere = createServer((request, reply) => {
    requests.push(request.url);
    reply.setHeader('Access-Control-Allow-Origin', '*').end(LARGE);
  });
  await once(elsewhere.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${elsewhere.address().port}`;
  try {
    const other = await newcomer(
      backfillLab(`link - --base ${baseURL} --url http://${host}/large.swf`, LARGE).stdout,
    );
    await expect(other.button(`Fetch from ${host}`)).toBeVisible();
    expect(requests).toEqual([]);
    await other.button(`Fetch from ${host}`).click();
    await expect(other.page.getByText('1,500 jobs on 128 processors')).toBeVisible();
    expect(requests).toEqual(['/large.swf']);
  } finally {
    elsewhere.close().closeAllConnections();
  }
});

test('a blocked store costs only the convenience', async ({ app, page }) => {
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    IDBFactory.prototype.open = Storage.prototype.getItem = refuse;
  });
  await page.reload();
  await app.openText('large.swf', LARGE);
  await expect(page.getByText('would not store this trace')).toBeVisible();
  const wait = await app.meanWait('EASY');
  await app.choose('Examples', 'Who may jump the queue?');
  await page.goBack();
  await expect.poll(() => app.meanWait('EASY')).toBe(wait);
});

test('what version 1 stored still opens', async ({ app, page }) => {
  const { workload } = JSON.parse(readFileSync('test/fixtures/v1/trace.backfill.json', 'utf8'));
  await page.evaluate(
    async ([hash, text]) => {
      localStorage.setItem('backfill-lab:theme', 'dark');
      const opening = indexedDB.open('backfill-lab');
      opening.onupgradeneeded = () => opening.result.createObjectStore('traces');
      await new Promise((resolve) => (opening.onsuccess = resolve));
      const writing = opening.result.transaction('traces', 'readwrite');
      const record = {
        version: 1,
        hash,
        name: 'five-jobs.swf',
        jobs: 5,
        openedAt: 1798e9,
        file: new Blob([text]),
      };
      writing.objectStore('traces').put(record, hash);
      await new Promise((resolve) => (writing.oncomplete = resolve));
    },
    [workload.hash, readFileSync(FIVE_JOBS, 'utf8')],
  );
  await page.goto(`./${readFileSync('test/fixtures/v1/trace.link', 'utf8')}`);
  await page.reload();
  expect(await app.meanWait('EASY')).toBe(80);
  await expect(app.button('Light theme')).toBeVisible();
  await app.open('test/fixtures/v1/jobs.backfill.json');
  await expect(page.getByRole('heading', { name: 'Every field <b>once</b>' })).toBeVisible();
  await expect(app.details().getByRole('heading', { name: 'Job 7' })).toBeVisible();
});

test('Share copies the link, and offers a QR code, a player and a file', async ({
  app,
  page,
  context,
  newcomer,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.stepTo('2 min');
  await app.button('Share').click();
  await expect(page.getByText('Link copied.')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());

  await app.button('QR code').click();
  const { data, width, height, channels } = decodePng(
    await page.getByRole('img', { name: 'QR code' }).screenshot(),
  );
  const rgba = Uint8ClampedArray.from(
    { length: 4 * width * height },
    (_, i) => data[channels * (i >> 2)],
  );
  expect(jsQR(rgba, width, height)?.data).toBe(page.url());

  const file = await app.downloaded(() => app.button('Scenario file').click());
  await app.button('Embed').click();
  const snippet = await page.getByLabel('Embed snippet').inputValue();
  const other = await newcomer('./');
  await other.openText(file.name, file.content);
  await other.at('2 min');

  await other.page.route('**/course.html', (route) =>
    route.fulfill({ contentType: 'text/html', body: snippet }),
  );
  await other.page.goto('course.html');
  const player = other.page.frameLocator('iframe');
  await player.getByRole('button', { name: 'Step forward' }).click();
  await expect(player.getByRole('region', { name: 'LOS' })).toContainText('t = 3 min');
  await expect(player.getByText(/Job 3 arrives/)).toBeVisible();
  await expect(player.getByRole('button', { name: 'Share' })).toHaveCount(0);
});

test('a bad link gets a clear message over a working page', async ({ app, page, newcomer }) => {
  const link = await app.share();
  for (const [bad, message] of [
    [link.slice(0, -40), 'This link is cut off'],
    [link.replace('&s=', '&s=A'), 'This link was changed'],
    [link.replace(/v=\d/, 'v=77'), 'made by a newer Backfill Lab'],
    [link + 'A'.repeat(500_000), 'This link is too long'],
  ]) {
    const other = await newcomer(bad);
    await expect(other.page.getByRole('alert')).toContainText(message);
    await other.drawn('EASY', 7).toEqual([47, 51]);
  }
  await app.button('Load, estimates…').click();
  await app.slider('Load').fill('2');
  await app.paste(link, page.locator('body'));
  await expect(app.slider('Load')).toHaveValue('1');
});

test('pictures and tables are exported', async ({ app, page }) => {
  const exported = (item, button = 'Export', within = page) =>
    app.downloaded(() => app.choose(button, item, within));
  const svg = await exported('SVG');
  expect(svg.name).toBe('eleven-jobs-four-answers.svg');
  expect(svg.content.toString()).toBe(backfillLab(['render', page.url(), '--out', '-']).stdout);
  const texts = await page.evaluate(
    (text) =>
      [...new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('text')].map(
        (node) => node.textContent,
      ),
    svg.content.toString(),
  );
  expect(texts).toEqual(
    expect.arrayContaining(['EASY', 'Metric-aware', 'backfilled', '11', '30 min']),
  );

  const png = await exported('PNG', 'Pane options', app.pane('LOS'));
  const { width, data } = decodePng(png.content);
  expect([png.name, width]).toEqual(['eleven-jobs-four-answers-los.png', 2400]);
  expect(Buffer.from(data).includes(Buffer.from(colourOf(7).slice(1), 'hex'))).toBe(true);

  const jobs = (await exported('Jobs as CSV')).content.toString().trim().split('\n');
  expect([jobs.length, jobs.at(-1)]).toEqual([
    45,
    '11,1260,2040,2820,2,780,780,780,2,1,completed,"metric-aware:bf=0.5,w=2"',
  ]);
  expect((await exported('Metrics as CSV')).content.toString()).toMatch(
    /^policy,meanWait,.*\neasy,823.63/,
  );
});

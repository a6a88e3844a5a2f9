import { test as base, expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { cssColour, distinctColour } from '../src/render/style/colours';

export { expect };

export const colourOf = (job) => cssColour(distinctColour(job));

/** The page as a user sees it: by roles, names and pixels. */
export class App {
  constructor(readonly page) {}

  pane = (name) => this.page.getByRole('region', { name, exact: true });
  button = (name, within = this.page) => within.getByRole('button', { name, exact: true });
  slider = (name) => this.page.getByRole('slider', { name, exact: true });
  details = () => this.page.getByRole('complementary', { name: 'Details' });

  async settled() {
    await expect(this.page.locator('[data-mean-wait]').first()).toBeVisible();
    await expect(this.page.locator('[aria-busy=true]')).toHaveCount(0, { timeout: 60_000 });
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  /** A pane may be added only once its code has been downloaded, when the others look settled. */
  async meanWait(name) {
    await expect(this.pane(name)).toHaveAttribute('data-mean-wait', { timeout: 60_000 });
    await this.settled();
    return Number.parseFloat(await this.pane(name).getAttribute('data-mean-wait'));
  }

  async open(file) {
    await this.page.getByLabel('Open trace').setInputFiles(file);
  }

  openText = (name, text) => this.open({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

  async choose(button, item, within = this.page) {
    await this.button(button, within).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async openPaperExample(title) {
    await this.button('Papers').click();
    await this.page.getByRole('button', { name: title }).click();
    await this.button('Open in Explore', this.page.getByRole('region', { name: title })).click();
  }

  async changePolicy(pane, name) {
    await this.choose('Pane options', 'Change policy', pane);
    await this.page.getByRole('option', { name, exact: true }).click();
    await this.button('Apply').click();
  }

  async addPolicy(name) {
    await this.button('Add policy').click();
    await this.page.getByRole('option', { name, exact: true }).click();
    await this.button('Add').click();
  }

  /** In seconds. */
  async range() {
    const span = this.page.locator('[data-from]');
    return {
      from: Number(await span.getAttribute('data-from')),
      to: Number(await span.getAttribute('data-to')),
    };
  }

  /** The part of a pane's canvas that holds the schedule. */
  async plot(name) {
    const numbers = await this.pane(name).locator('canvas').getAttribute('data-plot');
    const [x, y, width, height] = numbers.split(',').map(Number);
    return { x, y, width, height };
  }

  /** The point in a pane's canvas at a time in seconds, and a share of the way down its plot. */
  async point(name, time, down) {
    await this.settled();
    const canvas = this.pane(name).locator('canvas');
    const { x: left, y: top } = await canvas.boundingBox();
    const box = await this.plot(name);
    const { from, to } = await this.range();
    const x = box.x + (box.width * (time - from)) / (to - from);
    const y = box.y + box.height * down;
    return { x, y, left, top, window: [left + x, top + y] };
  }

  async colourAt(name, time, down) {
    const { x, y } = await this.point(name, time, down);
    return this.pane(name)
      .locator('canvas')
      .evaluate(
        (canvas, [x, y]) => {
          const pixel = canvas
            .getContext('2d')
            .getImageData(x * devicePixelRatio, y * devicePixelRatio, 1, 1);
          return `#${Array.from(pixel.data.slice(0, 3), (value) => value.toString(16).padStart(2, '0')).join('')}`;
        },
        [x, y],
      );
  }

  /** When a colour first and last appears in a pane, in whole minutes; `null` if it does not. */
  async minutesOf(name, colour) {
    const { from, to } = await this.range();
    const [left, right] = [await this.point(name, from, 0), await this.point(name, to, 0)];
    const columns = await this.pane(name)
      .locator('canvas')
      .evaluate(
        (canvas, [rgb, plot]) => {
          const { data, width } = canvas
            .getContext('2d')
            .getImageData(
              ...[0, plot.y, plot.x + plot.width, plot.height].map(
                (each) => each * devicePixelRatio,
              ),
            );
          const found = new Set();
          for (let at = 0; at < data.length; at += 4) {
            if ((data[at] << 16) + (data[at + 1] << 8) + data[at + 2] === rgb)
              found.add(((at / 4) % width) / devicePixelRatio);
          }
          return [...found];
        },
        [parseInt(colour.slice(1), 16), await this.plot(name)],
      );
    const minuteAt = (x) =>
      Math.abs(Math.round((from + ((to - from) * (x - left.x)) / (right.x - left.x)) / 60));
    return columns.length === 0
      ? null
      : [minuteAt(Math.min(...columns)), minuteAt(Math.max(...columns) + 1)];
  }

  drawn = (name, job) => expect.poll(() => this.minutesOf(name, colourOf(job)));

  async click(name, time, down) {
    await this.page.mouse.click(...(await this.point(name, time, down)).window);
  }

  /** Waits for the playhead to be at a time, as a pane words it. */
  async at(time) {
    await expect(this.page.locator('.queue-time').first()).toHaveText(`t = ${time}`);
  }

  async stepTo(time) {
    const slider = this.slider('Time');
    for (let now = await slider.getAttribute('aria-valuetext'); now !== time;) {
      await this.button('Step forward').click();
      await expect(slider).not.toHaveAttribute('aria-valuetext', now);
      now = await slider.getAttribute('aria-valuetext');
    }
  }

  async share() {
    await this.button('Share').click();
    const field = this.page.getByLabel('Link', { exact: true });
    await expect(field).toHaveValue(/#v=/);
    const link = await field.inputValue();
    await this.page.keyboard.press('Escape');
    return link;
  }

  paste = (text, target) =>
    target.evaluate((element, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      element.dispatchEvent(
        new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
      );
    }, text);

  async downloaded(act) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    return { name: download.suggestedFilename(), content: readFileSync(await download.path()) };
  }

  async drag([x, y], [toX, toY], { release = true } = {}) {
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(toX, toY, { steps: 6 });
    if (release) await this.page.mouse.up();
  }
}

/** A hidden tab runs nothing ahead of its sliders, which would take the cores from other tests. */
export const withoutRunningAhead = (context) =>
  context.addInitScript(() =>
    Object.defineProperty(document, 'hidden', { value: true, configurable: true }),
  );

export const test = base.extend({
  runsAhead: [false, { option: true }],
  app: async ({ page, runsAhead }, use) => {
    if (!runsAhead) await withoutRunningAhead(page.context());
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto('./');
    const app = new App(page);
    await app.settled();
    await use(app);
    expect(errors).toEqual([]);
  },
  /** Opens a link in a browser context that has stored nothing. */
  newcomer: async ({ browser }, use) => {
    const pages = [];
    await use(async (link) => {
      const page = await (await browser.newContext()).newPage();
      pages.push(page);
      await withoutRunningAhead(page.context());
      await page.goto(link.trim());
      return new App(page);
    });
    for (const page of pages) await page.context().close();
  },
});

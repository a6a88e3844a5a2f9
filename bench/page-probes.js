/** What the page benchmark uses to drive and watch the app. */
import { mean } from 'd3-array';
import { readFileSync } from 'node:fs';

/** Runs in the page before the app: notes long tasks, and tells when all panes are final. */
export function installProbes() {
  window.longTasks = [];
  new PerformanceObserver((list) =>
    window.longTasks.push(...list.getEntries().map((task) => task.duration)),
  ).observe({ type: 'longtask' });

  window.settled = () =>
    new Promise((resolve) => {
      const check = () =>
        !document.querySelector('[aria-busy=true], .story-pending') &&
        (observer.disconnect(), resolve());
      const observer = new MutationObserver(check);
      observer.observe(document.body, {
        subtree: true,
        childList: true,
        attributeFilter: ['aria-busy'],
      });
      setTimeout(check);
    }).then(() => new Promise(requestAnimationFrame));

  /** Moves a slider as a hand would, and returns the time until every pane is final and drawn.
   * `untilFigures` then has the time until their figures were final. */
  window.timeSlider = async (slider, value) => {
    const began = performance.now();
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(slider, value);
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    const figures = new MutationObserver(() => {
      if (document.querySelector('[data-stale=true]')) return;
      window.untilFigures = performance.now() - began;
      figures.disconnect();
    });
    figures.observe(document.body, { subtree: true, attributeFilter: ['data-stale'] });
    await window.settled();
    return performance.now() - began;
  };
}

/** Runs in a worker: times each call from its arrival to its answer, and forgets earlier ones. */
function timeCalls() {
  const watched = 'calls' in self;
  self.calls = [];
  if (watched) return;
  // This listener comes after the app's, so a quick call is answered before it is seen to arrive.
  const halves = new Map();
  const note = (id, half) => {
    const call = { ...halves.get(id), ...half };
    if (halves.delete(id)) self.calls.push({ name: call.name, ms: call.answered - call.arrived });
    else halves.set(id, call);
  };
  self.addEventListener('message', ({ data, timeStamp }) =>
    note(data.id, { name: data.path?.[0], arrived: timeStamp }),
  );
  const post = self.postMessage;
  self.postMessage = (message, ...rest) => {
    post.call(self, message, ...rest);
    note(message.id, { answered: performance.now() });
  };
}

export class Visit {
  constructor(browser, page) {
    this.browser = browser;
    this.page = page;
  }

  slider = (name) => this.page.getByRole('slider', { name, exact: true });
  button = (name) => this.page.getByRole('button', { name, exact: true });
  settled = () => this.page.evaluate(() => window.settled());
  /** Waits until the page has settled, and has stayed so while it asked its next questions. */
  calm = async () => {
    for (let i = 0; i < 2; i++) await this.page.waitForTimeout(300).then(this.settled);
  };
  timeSlider = (name, value) =>
    this.slider(name).evaluate((slider, to) => window.timeSlider(slider, to), String(value));

  async open(path) {
    await this.page.getByLabel('Open trace').setInputFiles(path);
    await this.settled();
  }

  /** Clicks a button, and an item of its menu if it has one, and waits for the file. */
  async save(button, item) {
    const saved = this.page.waitForEvent('download', { timeout: 0 });
    await this.button(button).click();
    if (item) await this.page.getByRole('menuitem', { name: item }).first().click();
    await (await saved).delete();
  }

  /** The longest main-thread task during `act`; 0 if none reached 50 ms, below which none is reported. */
  async longestTask(act) {
    await this.page.evaluate(() => (window.longTasks = []));
    await act();
    await this.page.waitForTimeout(100);
    return this.page.evaluate(() => Math.max(0, ...window.longTasks));
  }

  /** The mean time that workers spend on each call by this name during `act`. */
  async callTime(name, act) {
    const workers = this.page.workers().filter((worker) => worker.url().includes('simulator'));
    for (const worker of workers) await worker.evaluate(timeCalls);
    await act();
    const calls = await Promise.all(workers.map((worker) => worker.evaluate(() => self.calls)));
    return mean(
      calls.flat().filter((call) => call.name === name),
      (call) => call.ms,
    );
  }

  async press(key, count) {
    for (let i = 0; i < count; i++) {
      await this.page.keyboard.press(key);
      await this.page.waitForTimeout(25);
      await this.settled();
    }
  }

  /** Swings a slider to and fro between two shares of its track. */
  async drag(name, [low, high], seconds) {
    const { x, y, width, height } = await this.slider(name).boundingBox();
    const { mouse } = this.page;
    await mouse.move(x + low * width, y + height / 2);
    await mouse.down();
    for (let began = Date.now(), step = 0; Date.now() - began < 1000 * seconds; step++) {
      await mouse.move(
        x + width * (low + ((high - low) * (1 - Math.cos(step / 20))) / 2),
        y + height / 2,
      );
      await this.page.waitForTimeout(16);
    }
    await mouse.up();
    await this.slider(name).blur();
  }

  /** The private memory of the process that holds the page and its workers. It needs Linux. */
  async memoryMb() {
    const client = await this.browser.newBrowserCDPSession();
    const { processInfo } = await client.send('SystemInfo.getProcessInfo');
    const kilobytes = processInfo
      .filter(({ type }) => type === 'renderer')
      .map(({ id }) =>
        Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]),
      );
    return Math.max(...kilobytes) / 1024;
  }
}

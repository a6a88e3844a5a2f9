// Takes the manual's pictures from the built app: all of them, or those that are named as arguments.
import { chromium, expect } from '@playwright/test';
import { join } from 'node:path';
import { preview } from 'vite';
import { findBrowser } from './browser.js';

if (!process.env.TRACES_DIR) throw new Error('Set TRACES_DIR to the folder that holds KTH-SP2.');
const KTH = join(process.env.TRACES_DIR, 'KTH-SP2-1996-2.1-cln.swf.gz');
const PATIENCE = { timeout: 120_000 };

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function openKth(page) {
  await page.getByLabel('Open trace').setInputFiles(KTH);
  await expect(page.getByText('28,467 jobs')).toBeVisible(PATIENCE);
}

/** The sliders' curves fill in while the page is idle, and nothing says when they have ended. */
async function waitForLandscapes(page) {
  await expect(page.getByText('Finding the waits')).toHaveCount(0, PATIENCE);
  const points = () =>
    page.locator('.landscape').evaluateAll((all) => all.map((each) => each.dataset.points).join());
  let before;
  do {
    before = await points();
    await page.waitForTimeout(before ? 4000 : 0);
  } while (before !== (await points()));
}

const PICTURES = {
  async queue(page) {
    await press(page, 'Next difference');
    await expect(page.locator('.queue-time').first()).toHaveText('t = 14 min');
    await press(page, 'Step forward');
    await expect(page.locator('.queue-time').first()).toHaveText('t = 16 min');
    // The keyboard tries the job, since the pointer is moved away for the picture.
    const pane = page.getByRole('region', { name: 'Conservative', exact: true });
    await page.keyboard.press('Tab');
    await pane.getByRole('button', { name: 'Job 9' }).focus();
    await expect(page.locator('.trial-reason')).toBeVisible();
  },
  stepping: (page) => press(page, 'Next difference'),
  async malleable(page) {
    await press(page, 'Papers');
    const name = 'Cutting the machine again';
    await page.getByRole('button', { name }).click();
    await page.getByRole('region', { name }).getByRole('button').click();
  },
  kth: openKth,
  async record(page) {
    await openKth(page);
    for (const name of ['Metric-aware', 'LOS', 'Conservative']) {
      await press(page.getByRole('region', { name, exact: true }), 'Pane options');
      await page.getByRole('menuitem', { name: 'Remove' }).click();
    }
    await press(page, 'Show what really happened');
    await expect(page.getByText('Room stood idle')).toBeVisible(PATIENCE);
  },
  async compare(page) {
    await openKth(page);
    await press(page, 'Compare');
  },
  async changes(page) {
    await openKth(page);
    await press(page, 'What helps?');
    await expect(page.getByRole('button', { name: 'Save as a report' })).toBeVisible(PATIENCE);
    await press(page, 'Queue order: shortest first');
  },
  async fit(page) {
    await openKth(page);
    await press(page, 'Fit');
    await expect(page.getByText('On the second half')).toBeVisible(PATIENCE);
  },
  async sweep(page) {
    await openKth(page);
    await press(page, 'Sweep');
    await expect(page.locator('[data-runs-done]')).toHaveText(/^\d+ runs$/, PATIENCE);
  },
};

const named = process.argv.slice(2);
const server = await preview({ preview: { port: 0 } });
const browser = await chromium.launch({ executablePath: findBrowser() });
try {
  for (const [name, show] of Object.entries(PICTURES)) {
    if (named.length > 0 && !named.includes(name)) continue;
    const page = await browser.newPage({ reducedMotion: 'reduce', serviceWorkers: 'block' });
    await page.goto(server.resolvedUrls.local[0]);
    await expect(page.locator('[data-mean-wait]')).toHaveCount(4);
    await show(page);
    await page.mouse.move(0, 0);
    await page.waitForLoadState('networkidle');
    await expect(page.locator('[aria-busy=true]')).toHaveCount(0, PATIENCE);
    // The fit's dialog holds the curves back, and hides them too.
    if (name !== 'fit') await waitForLandscapes(page);
    // Fonts and the last frames follow the runs.
    await page.waitForTimeout(1000);
    await page.screenshot({ path: `docs/images/${name}.png` });
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}

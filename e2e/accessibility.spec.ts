import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './app';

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
const reasonsOf = (name) => (app) => app.details().getByRole('button', { name }).click();
const VIEWS = {
  opening: press(),
  stepping: (app) => app.stepTo('2 min'),
  lookahead: async (app) => {
    await app.button('Next difference').click();
    await reasonsOf(/^LOS/)(app);
  },
  decision: async (app) => {
    await reasonsOf(/^Metric-aware/)(app);
    await app.page.keyboard.press('.');
  },
  job: (app) => app.click('EASY', 360, 0.8),
  ...Object.fromEntries(
    ['Metrics', 'Jobs', 'Charts', 'Compare', 'Edit'].map((tab) => [tab, press(tab)]),
  ),
  menu: press('Edit', 'Examples'),
  share: press('Escape', 'Share'),
  picker: press('Escape', 'Add policy'),
  report: press('Close', 'Load, estimates…', 'Import report'),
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

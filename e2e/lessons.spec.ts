import { App, expect, test } from './app';

const card = async (app, name) => {
  await app.button('Lessons').click();
  await app.page.getByRole('button', { name }).click();
};

test('a lesson hides the future, marks a prediction, steps, and offers a drag', async ({
  app,
  page,
}) => {
  await page.goto('./#lesson=jump-the-queue');
  await app.at('1 min');
  await expect(page.locator('.pane-metrics')).toBeHidden();
  await page.keyboard.press('ArrowRight');
  const picture = app.pane('EASY').locator('canvas');
  const { height } = await picture.boundingBox();
  await app.button('Show the answer').click();
  await expect(page.getByText('Jobs 4 and 5 start on arrival.')).toBeVisible();
  await page.keyboard.press('PageUp');
  await page.getByLabel('Job 3', { exact: true }).check();
  await page.keyboard.press('PageDown');
  await expect(page.getByRole('status').first()).toContainText(
    /You said job 3. Not so. Jobs 4 and 5.*At 2 min: Job 3 fits now, but could delay job 2/,
  );
  await app.at('1 min');
  for (const minute of [2, 3, 4]) {
    await page.keyboard.press('PageDown');
    await app.at(`${minute} min`);
    expect((await picture.boundingBox()).height).toBe(height);
  }
  await app.button('Next').click();
  await app.button('Next').click();
  await app.slider('Job 2’s size').press('ArrowRight');
  await expect.poll(() => app.meanWait('EASY')).toBe(408);
  const plot = await app.plot('EASY');
  await picture.click({
    position: { x: plot.x + 0.6 * plot.width, y: plot.y + 0.45 * plot.height },
  });
  await expect(page.getByRole('region', { name: 'Job 4' })).toContainText('could delay job 2');

  await app.button('Present').click();
  await expect(page.getByRole('banner')).toHaveCount(0);
  await app.slider('Job 2’s size').press('PageDown');
  await expect(
    page.getByRole('heading', { name: 'How much time should I ask for?' }),
  ).toBeVisible();
});

test('stepping stops where the lesson goes on, though no event is there', async ({ app, page }) => {
  await page.goto('./#lesson=predictions');
  await app.button('Show the answer').click();
  for (const time of ['2 min', '2 min 10 s', '3 min']) {
    await app.button('Step to see why').click();
    await app.at(time);
  }
  await expect(app.button('Next')).toBeVisible();

  await page.goto('./#lesson=lookahead');
  await app.button('Show the answer').click();
  await app.button('Step to see why').click();
  await expect(page.locator('.caption')).toContainText('Job 4 starts');
});

test('a change shows only with its answer, and the class can read the whole caption', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto('./#lesson=second-in-line');
  await app.button('Present').click();
  const job4 = page.getByRole('table', { name: 'The jobs' }).getByRole('row').last();
  await expect(job4.getByRole('cell').last()).toHaveText('5 min');
  await app.button('Show the answer').click();
  await expect(job4.getByRole('cell').last()).toHaveText('30 min');
  await app.button('Step to see why').click();
  const caption = page.locator('.caption');
  await expect(caption).toContainText(/^EASY, at 3 min:.*Job 4 is backfilled/);
  expect(await caption.evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(0);
});

test('a clicker retraces its way through the last lesson, and back from the screen after it', async ({
  app,
  page,
}) => {
  await page.goto('./#lesson=lookahead');
  await app.button('Present').click();
  const screen = () =>
    page.evaluate(() =>
      ['.lesson-head h2', '.lesson-foot', '.queue-time', '.caption']
        .map((part) => document.querySelector(part)?.textContent)
        .concat(String(document.querySelectorAll('.question').length))
        .join('|'),
    );
  async function steady() {
    await app.settled();
    await page.waitForTimeout(200);
    return screen();
  }
  const seen = [];
  await expect(page.locator('.lesson')).toBeVisible();
  while (await page.locator('.lesson').isVisible()) {
    seen.push(await steady());
    await page.keyboard.press('PageDown');
    await expect.poll(screen).not.toBe(seen.at(-1));
  }
  expect(seen.length).toBeGreaterThan(6);
  await app.settled();
  await page.keyboard.press('PageDown');
  await expect(page.locator('.queue-time').first()).toBeVisible();
  await page.keyboard.press('PageUp');
  await expect(page.locator('.queue-time')).toHaveCount(0);
  for (const expected of seen.reverse()) {
    await page.keyboard.press('PageUp');
    await expect.poll(screen).toBe(expected);
  }
});

test('an answer outlasts a reload, and a shared lesson opens at its first step', async ({
  app,
  page,
  newcomer,
}) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await page.goto('./#lesson=second-in-line');
  await page.getByLabel('falls').check();
  await page.reload();
  await expect(page.getByLabel('falls')).toBeChecked();
  await app.button('Check').click();
  const verdict = page.locator('.marked');
  await expect(verdict).toContainText('Not so.');
  await expect(verdict.locator('.reason p').first()).toBeInViewport({ ratio: 1 });
  await page.waitForTimeout(200);
  await page.reload();
  await expect(verdict).toContainText('You said that job 3’s wait falls. Not so.');
  await expect(app.button('Check')).toHaveCount(0);

  await app.button('Skip').click();
  const student = await newcomer(await app.share());
  await expect(student.page.getByText(/^1 of \d$/)).toBeVisible();
  await expect(student.button('Check')).toBeVisible();
});

test('the editor answers each question as it is written, and marks a step that is wrong', async ({
  app,
  page,
}) => {
  await app.stepTo('3 min');
  await card(app, /Write a lesson/);
  const enter = async (label, text) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };
  const problems = page.getByRole('status', { name: 'Problems of this step' });
  await page.getByLabel('Kind').selectOption('Which jobs start?');
  await enter('At', '13');
  await expect(page.locator('.author-answer')).toContainText('at 13 min.');
  await enter('Among jobs', '3, 99');
  await expect(problems).toHaveText('This step has no job 99.');
  await page.getByLabel('Kind').selectOption('The most that still starts at once');
  await page.getByLabel('Job', { exact: true }).selectOption('2');
  await enter('Values', '20..22');
  await expect(page.getByLabel('Values')).toHaveValue('20 min, 21 min, 22 min');
  await expect(problems).toHaveText('Job 2 starts at once with none of these values.');
  await app.button('Add a step from what is on screen').click();
  await expect(app.button('Step 1')).toHaveAttribute('title', /none of these values/);
});

test('a lecturer writes a lesson, whose text stays text, and a student takes it from a file', async ({
  app,
  page,
  newcomer,
}) => {
  await app.stepTo('3 min');
  await card(app, /Write a lesson/);
  await page.getByLabel('Text of this step').fill('<img src=x onerror=alert(1)> How long?');
  await page.getByLabel('Kind').selectOption('When, or how long?');
  await page.getByLabel('Job', { exact: true }).selectOption('3');
  await page.getByLabel('Stepping', { exact: true }).first().uncheck();
  await app.button('Try it').click();
  await app.button('Share').click();
  const { content } = await app.downloaded(() => app.button('Scenario file').click());

  const student = await newcomer(page.url().replace(/#.*/, ''));
  await student.openText('lesson.json', String(content));
  await expect(student.page.getByText('<img src=x onerror=alert(1)> How long?')).toBeVisible();
  await student.page.getByLabel('Job 3’s wait, in minutes').fill('11');
  await student.button('Check').click();
  await expect(student.page.getByText('Right. Job 3 waits for 11 min.')).toBeVisible();
  await expect(student.button('Step forward')).toHaveCount(0);
});

test('the learner schedules, is told of a breach, and is scored', async ({ app, page }) => {
  await card(app, /You are the scheduler/);
  await app.button('On to the next event').click();
  await expect(page.getByRole('alert')).toContainText('Job 1 is first in the queue and fits');
  await page.getByLabel('Rule').selectOption('none');
  const moves = page.locator('.game-queue button:enabled');
  while (await app.button('On to the next event').isVisible())
    await ((await moves.count()) > 0 ? moves.first() : app.button('On to the next event')).click();
  await expect(page.getByRole('table', { name: 'Score' }).getByRole('row')).toHaveCount(5);
  await expect(page.getByText(/^On mean wait, you /)).toBeVisible();
  expect(await app.meanWait('EASY')).toBe(345);
});

test('homework prints a page for each student, and the key has the starts', async ({
  app,
  page,
}) => {
  await card(app, /Set homework/);
  await page.getByLabel('Students', { exact: true }).fill('3');
  await page.getByLabel('Students', { exact: true }).press('Enter');
  const lastJob = (name) =>
    page.getByRole('region', { name }).getByRole('row').nth(6).getByRole('cell');
  await expect(lastJob('Sheet 1')).toHaveText(['6', '5', '2', '8', '', '']);
  expect(String(await page.pdf()).match(/\/Type \/Page\b/g)).toHaveLength(3);
  await page.getByRole('radio', { name: 'Answer key' }).click();
  await expect(lastJob('Answer key 1')).toHaveText(['6', '5', '2', '8', '5', '12']);
  const means = page
    .getByRole('region', { name: 'Answer key 1', exact: true })
    .getByRole('row')
    .last();
  await expect(means.getByRole('cell')).toHaveText(['4.17', '5.17']);
});

test('a student answers homework by pointer, keys and touch, and keeps the answers', async ({
  app,
  page,
  browser,
}) => {
  await card(app, /Set homework/);
  const linkField = page.getByLabel('Link for students');
  const link = await linkField.inputValue();
  await page.getByLabel('They may check their answers').uncheck();
  const unchecked = await linkField.inputValue();

  const context = await browser.newContext({ hasTouch: true });
  const student = await context.newPage();
  await student.goto(link);
  const easy = student.getByRole('figure', { name: 'EASY' });
  const start = (job) => student.getByLabel(`Start of job ${job} under EASY`);
  await easy.scrollIntoViewIfNeeded();
  async function middleOf(minute) {
    const { x, y, width, height } = await easy.getByRole('img').boundingBox();
    return { x: x + (width * (34 + 16 * (minute + 0.5))) / 684, y: y + height / 2 };
  }
  const [from, to] = [await app.button('Job 2', easy).boundingBox(), await middleOf(4)];
  await new App(student).drag([from.x + 9, from.y + 9], [to.x, to.y]);
  await expect(start(2)).toHaveValue('4');
  await app.button('Job 6', easy).tap();
  const { x, y } = await middleOf(12);
  await student.touchscreen.tap(x, y);
  await expect(start(6)).toHaveValue('12');
  await app.button('Job 1', easy).press('ArrowRight');
  await expect(start(1)).toHaveValue('0');
  await app.button('Check', easy).click();
  await expect(easy.getByRole('status')).toContainText(
    'Job 6 starts earlier than minute 12. At 5 min: Job 6 is backfilled',
  );
  await expect(easy.locator('[data-wrong=true]')).toHaveText('6');
  const block = await easy.locator('[data-wrong=true]').boundingBox();
  const shift = (await middleOf(12)).x - (await middleOf(5)).x;
  await new App(student).drag([block.x + 20, block.y + 12], [block.x + 20 - shift, block.y + 12]);
  await app.button('Check', easy).click();
  await expect(easy.getByRole('status')).toHaveText('Right so far, with 3 jobs to place.');

  await student.reload();
  await expect(start(6)).toHaveValue('5');
  await student.goto(unchecked);
  await expect(app.button('Check', student)).toHaveCount(0);
  await expect(start(6)).toHaveValue('5');
  await expect(student.getByRole('radio', { name: 'Answer key' })).toHaveCount(0);
  await context.close();
});

test('an own policy survives its faults, declares a slider, is checked, and travels', async ({
  app,
  page,
  newcomer,
}) => {
  await card(app, /Write your own policy/);
  expect(await app.meanWait('My EASY')).toBe(await app.meanWait('EASY'));
  const code = page.getByRole('textbox', { name: 'Code' });
  const write = async (text) => {
    await code.press('ControlOrMeta+a');
    await code.press('Delete');
    await page.keyboard.insertText(text);
  };
  await write('// @name Mine\nif (now > 100) {\n  while (true) {}\n}');
  await expect(app.pane('Mine').getByRole('alert')).toContainText(
    'my-easy.js, line 3, at t = 120 s: it took over 2 s',
  );
  await expect(code).toContainText('while (true)');
  expect(await app.meanWait('LOS')).toBeCloseTo(665.5, 0);

  await write(
    `// @name Mine\n// @slider depth 1..5 = 1 Depth\nfor (const job of queue.slice(0, sliders.depth)) if (job.size <= free) start(job, 'why not');\n`,
  );
  await app.slider('Depth').press('End');
  const wait = await app.meanWait('Mine');
  const other = await newcomer(await app.share());
  expect(await other.meanWait('Mine')).toBe(wait);

  await app.button('Check against').click();
  await expect(page.getByText('They differ on 3 jobs')).toBeVisible({ timeout: 40_000 });
  await expect(app.details()).toContainText('Job 3 starts: why not.');
  await code.press('Control+End');
  await code.pressSequentially('wak');
  await expect(page.getByRole('option', { name: /wakeAt/ })).toBeVisible();
});

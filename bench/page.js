import { chromium } from '@playwright/test';
import { median } from 'd3-array';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findBrowser } from '../scripts/browser.js';
import { COMMAND, interleave, oracle } from './measure.js';
import { installProbes, Visit } from './page-probes.js';
import { commandAt, RELEASE, siteAt } from './release.js';
import { mb, ms, table, times } from './table.js';
import { generated, realLog } from './workloads.js';

const DRAG_SECONDS = Number(process.env.DRAG_SECONDS ?? 60);

const taskText = (task) => (task > 0 ? ms(task) : 'under 50 ms');

/** Has a command serve its site while `use` runs. */
async function serving(command, use) {
  const server = spawn(process.execPath, [command, 'serve', '--port', '0']);
  try {
    const [url] = /http\S+/.exec(await once(server.stdout, 'data'));
    return await use(url);
  } finally {
    server.kill();
  }
}

async function inBrowser(url, trace, measure) {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  try {
    const page = await browser.newPage({
      viewport: { width: 1280, height: 720 },
      serviceWorkers: 'block',
    });
    await page.addInitScript(installProbes);
    await page.goto(url);
    await page.locator('[data-mean-wait]').first().waitFor();
    const visit = new Visit(browser, page);
    const loadTask = await visit.longestTask(() => visit.open(trace));
    return await measure(visit, loadTask);
  } finally {
    await browser.close();
  }
}

async function sliderLatency(url) {
  const [name, trace] = realLog('KTH')
    ? ['KTH', realLog('KTH')]
    : ['30,000 generated', generated(30_000)];
  const row = table(`From a move of the balance slider to final metrics: ${name}, \`w=4\``, [
    'Move',
    'Page',
    'Oracle',
    'Ratio',
  ]);
  const [{ simulateMs }] = interleave(oracle(trace, 'metric-aware:bf=0.5,w=4'));
  await inBrowser(url, trace, async (visit) => {
    await visit.timeSlider('Window size', 4);
    for (const label of ['To a new value', 'To one just visited']) {
      const each = [];
      for (const bf of [0.47, 0.53, 0.48, 0.52, 0.49, 0.51])
        each.push(await visit.timeSlider('Balance factor', bf));
      row(label, ms(median(each)), ms(simulateMs), times(median(each) / simulateMs));
    }
  });
}

/** The medians of some steps of the balance factor, each after a pause, with and without the picture. */
async function stepsAfterPauses(visit) {
  await visit.slider('Balance factor').focus();
  const steps = [];
  for (const bf of [0.51, 0.52, 0.53, 0.54, 0.55]) {
    await visit.page.waitForTimeout(2000);
    const drawn = await visit.timeSlider('Balance factor', bf);
    steps.push({ drawn, figures: await visit.page.evaluate(() => window.untilFigures) });
  }
  return ['figures', 'drawn'].map((until) => median(steps, (step) => step[until]));
}

async function stepAfterPause(url) {
  if (!realLog('CTC')) return;
  const row = table('A step of the balance factor after a pause of two seconds: CTC', [
    'Until',
    `At ${RELEASE}`,
    'Now',
    'Ratio',
  ]);
  const measure = (site) => inBrowser(site, realLog('CTC'), stepsAfterPauses);
  siteAt();
  const [before, now] = [await serving(commandAt(), measure), await measure(url)];
  ['Final figures', 'Every picture too'].forEach((until, i) =>
    row(until, ms(before[i]), ms(now[i]), times(now[i] / before[i])),
  );
}

async function hugeSweep(url) {
  const row = table('The longest main-thread task in a sweep of 200,000 runs', [
    'When',
    'Longest task',
  ]);
  const varied = [
    { key: 'bf', values: '0..0.999/0.001' },
    { key: 'load-factor', values: '0.5..0.699/0.001' },
  ];
  const scenario = {
    format: 'backfill-lab-scenario',
    version: 1,
    workload: { kind: 'generated', jobs: 20, processors: 16, seed: 2 },
    panes: ['easy'],
    view: { page: 'sweep' },
    sweep: { grid: { specs: ['metric-aware'], varied } },
  };
  const buffer = Buffer.from(JSON.stringify(scenario));
  const file = { name: 'huge.backfill.json', mimeType: 'application/json', buffer };
  await inBrowser(url, file, async (visit, loadTask) => {
    row('Opening it', taskText(loadTask));
    const running = async () => {
      await visit.button('Start 200,000 runs').click();
      await visit.page.waitForTimeout(20_000);
    };
    row('Its first 20 s', taskText(await visit.longestTask(running)));
    await visit.button('Cancel').click();
    const saving = (button, item) => () => visit.save(button, item);
    const heatMap = 'Save “Mean wait under Metric-aware”';
    for (const [what, save] of Object.entries({
      'Saving the runs so far': saving('Runs as CSV'),
      'Saving the heat map as CSV': saving(heatMap, 'CSV'),
      'Saving the heat map as a picture': saving(heatMap, /^SVG/),
    }))
      row(what, taskText(await visit.longestTask(save)));
  });
}

/** The worker's time for a frame, far out and close in, in both views. */
async function frameTimes(visit) {
  const panning = (call = 'frame') => visit.callTime(call, () => visit.press('d', 8));
  const costs = {};
  const choose = async (label, option) => {
    await visit.page.getByLabel(label, { exact: true }).selectOption(option);
    await visit.settled();
  };
  const zoomOut = async () => {
    await visit.press('0', 1);
    await visit.press('w', 4);
  };
  await zoomOut();
  costs['Queue band and differences'] = await panning('waiting');
  for (const colours of ['User', 'Against baseline']) {
    await choose('Colour by', colours);
    await zoomOut();
    costs[`Processors, zoomed out, coloured “${colours}”`] = await panning();
  }
  await choose('Colour by', 'Automatic');
  for (const [view, key, rows] of [
    ['Processors', '1'],
    ['Gantt by user', '2', 'User'],
    ['Gantt by job', '2', 'Job'],
  ]) {
    await visit.press(key, 1);
    if (rows) await choose('Rows', rows);
    await zoomOut();
    costs[`${view}, zoomed out`] = await panning();
    if (rows === 'User') costs['Fitting the rows to the view'] = await panning('scales');
    await visit.button('Zoom to single jobs').click();
    await visit.settled();
    costs[`${view}, single jobs`] = await panning();
  }
  await visit.press('1', 1);
  await visit.press('0', 1);
  await visit.press('w', 4);
  costs['The headings’ figures, zoomed out'] = await visit.callTime('headlines', () =>
    visit.press('d', 8),
  );
  await visit.press('0', 1);
  return costs;
}

function waysToLook(visit) {
  const { page } = visit;
  const scroll = async (target) => {
    await target.hover();
    for (let i = 0; i < 40; i++) await page.mouse.wheel(0, 400);
  };
  return {
    Zoom: async () => {
      await visit.press('w', 32);
      await visit.press('a', 8);
    },
    Play: async () => {
      await visit.button('Play').click();
      await page.waitForTimeout(3000);
      await visit.button('Whole schedule').click();
    },
    'Scroll the Gantt chart': async () => {
      await visit.press('2', 1);
      await scroll(page.locator('.pane canvas').first());
      await visit.press('1', 1);
    },
    'Sort and scroll the job list': async () => {
      await visit.button('Jobs').click();
      await visit.button('EASY wait').click();
      await scroll(page.getByRole('table', { name: 'Jobs' }));
      await visit.button('Jobs').click();
      await visit.press('0', 1);
    },
  };
}

function waysToAnalyse(visit) {
  const { page } = visit;
  const click = (name) => () => visit.button(name).click();
  const choose = (name) => () => page.getByRole('radio', { name, exact: true }).check();
  const select = (label, option) => () =>
    page.getByLabel(label, { exact: true }).selectOption(option);
  const save = (item) => () => visit.save('Export', item);
  return {
    'Colour against the baseline': select('Colour by', 'Against baseline'),
    'Explain a job': async () => {
      await page.getByLabel('Colour by', { exact: true }).blur();
      await visit.press('.', 3);
      await visit.press('Escape', 1);
    },
    Metrics: click('Metrics'),
    'Metrics from the papers': choose('From the papers'),
    Charts: click('Charts'),
    'The chart of waits': choose('Waits'),
    'The chart of estimates': choose('Estimates'),
    'The chart by class': choose('By class'),
    Compare: click('Compare'),
    Episodes: click('Episodes'),
    Users: click('Users'),
    'Export every job as CSV': save('Jobs as CSV'),
    'Export the report': save(/^Report/),
  };
}

async function frames(url) {
  const few = await inBrowser(url, generated(10_000), frameTimes);
  const many = await inBrowser(url, generated(1_000_000), frameTimes);
  const row = table('A frame while panning, in the worker', [
    'View',
    '10,000 jobs',
    'A million',
    'Ratio',
  ]);
  for (const view of Object.keys(many))
    row(view, ms(few[view]), ms(many[view]), times(many[view] / few[view]));
}

async function aMillionJobs(url) {
  const row = table('A million jobs in four panes, one action after another', [
    'Action',
    'Workers',
    'Memory after it',
    'Longest main-thread task',
  ]);
  await inBrowser(url, generated(1_000_000), async (visit, loadTask) => {
    const report = async (action, task) => {
      row(
        action,
        visit.page.workers().length,
        mb(process.platform === 'linux' ? await visit.memoryMb() : NaN),
        taskText(task),
      );
    };
    await visit.calm();
    await report('Open the trace', loadTask);
    const dragBalance = () => visit.drag('Balance factor', [0.1, 0.9], DRAG_SECONDS / 2);
    const acts = {
      [`Drag the balance factor for ${DRAG_SECONDS / 2} s`]: dragBalance,
      'Drag it as long again': dragBalance,
      'Drag the load, which reruns every pane': async () => {
        await visit.drag('Load', [0.45, 0.6], 5);
        await visit.timeSlider('Load', 1);
      },
      ...waysToLook(visit),
      ...waysToAnalyse(visit),
    };
    for (const [action, act] of Object.entries(acts))
      await report(action, await visit.longestTask(() => act().then(visit.calm)));
  });
}

async function lateAndEarly(url) {
  const [name, trace] = realLog('CEA-Curie')
    ? ['CEA-Curie', realLog('CEA-Curie')]
    : ['300,000 generated', generated(300_000)];
  const row = table(`Early and late in a trace: ${name}`, [
    'Question',
    'First tenth',
    'Last tenth',
    'Ratio',
  ]);
  await inBrowser(url, trace, async (visit) => {
    const costsIn = async (places) => {
      const each = [];
      for (const place of places) {
        await visit.press('0', 1);
        const seek = await visit.callTime('frame', async () => {
          await visit.timeSlider('Time', place);
          await visit.page.waitForTimeout(200);
        });
        const back = await visit.callTime('instantsAround', () => visit.press('ArrowLeft', 4));
        const story = await visit.callTime('explainJob', async () => {
          await visit.press('.', 3);
          await visit.page.waitForTimeout(300);
        });
        await visit.press('Escape', 1);
        each.push([seek, back, story]);
      }
      return [0, 1, 2].map((i) => median(each, (costs) => costs[i]));
    };
    // The first visit compiles the replay and lays out the rows.
    await costsIn([950]);
    const [early, late] = [
      await costsIn([15, 35, 55, 75, 95]),
      await costsIn([870, 890, 910, 930, 945]),
    ];
    ['Seek', 'Step back', 'Explain a job'].forEach((label, i) =>
      row(label, ms(early[i]), ms(late[i]), times(late[i] / early[i])),
    );
  });
}

const PARTS = {
  slider: sliderLatency,
  step: stepAfterPause,
  frames,
  million: aMillionJobs,
  late: lateAndEarly,
  sweep: hugeSweep,
};

/** Runs one part of the page's benchmark, or all of them. */
export const page = (part) =>
  serving(COMMAND, async (url) => {
    for (const measure of part ? [PARTS[part]] : Object.values(PARTS)) await measure(url);
  });

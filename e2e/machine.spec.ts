import { strToU8, zipSync } from 'fflate';
import { expect, test } from './app';

const file = (name, lines) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(lines.join('\n')),
});

/** Two jobs that one node cannot hold together, for lack of memory. */
const LOG = file('jobs.txt', [
  'JobID|User|Partition|Submit|Start|ElapsedRaw|Timelimit|AllocCPUS|NNodes|ReqMem|NodeList|State',
  '1|ann|batch|1710000000|1710000000|600|00:10:00|2|1|48G|oak1|COMPLETED',
  '2|bob|batch|1710000000|1710000600|600|00:10:00|2|1|48G|oak1|COMPLETED',
]);
const CONF = file('slurm.conf', [
  'SelectType=select/cons_tres',
  'SelectTypeParameters=CR_Core_Memory',
  'Include /etc/slurm/nodes.conf',
  'PartitionName=batch Nodes=ALL Default=YES',
]);
const NODES = file('nodes.conf', ['NodeName=oak1 CPUs=16 RealMemory=65536']);

test('Slurm’s files set a machine, which can be changed and travels without its names', async ({
  app,
  page,
  newcomer,
}) => {
  await app.open([LOG, CONF]);
  await expect(app.button('Open nodes.conf')).toBeVisible();
  await app.open(NODES);
  await app.button('Show the machine').click();
  const editor = page.getByRole('dialog', { name: 'Machine' });
  await expect(editor.getByLabel('Memory, oak1')).toHaveValue('64');
  await page.keyboard.press('Escape');
  expect(await app.meanWait('EASY')).toBe(300);
  await expect(page.getByRole('region', { name: /^Slurm/ })).toBeVisible();

  await expect(app.pane('LOS')).toBeHidden();
  await app.addPolicy('LOS');
  await app.button('Run all on one pool', app.pane('LOS')).click();
  await expect(app.pane('LOS')).toHaveAttribute('data-mean-wait', '0');
  await app.button('Back to nodes').click();
  await app.button('Machine').click();
  await expect(editor.getByRole('radio', { name: 'Nodes' })).toBeChecked();
  await editor.getByLabel('Number of nodes, oak1').fill('2');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await expect(page.getByText('on 32 processors in 2 nodes')).toBeVisible();

  const other = await newcomer(await app.share());
  expect(await other.meanWait('EASY')).toBe(0);
  await other.button('Machine').click();
  await expect(other.page.getByLabel('Number of nodes, node 1 to node 2')).toHaveValue('2');
  await page.reload();
  await app.button('Machine').click();
  await expect(editor.getByLabel('Number of nodes, oak1, new1')).toHaveValue('2');
});

test('an archive brings its machine, which the stored log keeps with a limit that was added', async ({
  app,
  page,
}) => {
  const large = file('nodes.conf', ['NodeName=oak1 CPUs=16 RealMemory=131072']);
  const members = [file('jobs.txt', [String(LOG.buffer).replace('bob', 'ann')]), CONF, large];
  const zip = zipSync(
    Object.fromEntries(members.map(({ name, buffer }) => [name, strToU8(String(buffer))])),
  );
  await app.open({ name: 'dump.zip', mimeType: 'application/zip', buffer: Buffer.from(zip) });
  await expect(app.button('Show the machine')).toBeVisible();
  expect(await app.meanWait('EASY')).toBe(0);
  await app.button('Show the machine').click();
  await app.button('Add a limit').click();
  await page.getByLabel('to at most').fill('1');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await expect(app.pane('EASY')).toHaveAttribute('data-mean-wait', '300');

  // The list is read after the writes that came before it, which leaving the page would cut off.
  await app.button('Stored traces').click();
  await expect(app.button('dump.zip', page.getByRole('dialog'))).toBeVisible();
  await page.goto(page.url().split('#')[0]);
  await app.button('Stored traces').click();
  await app.button('dump.zip').click();
  await expect(page.getByRole('region', { name: /^Slurm/ })).toBeVisible();
  await app.button('Machine').click();
  await expect(page.getByLabel('Memory, oak1')).toHaveValue('128');
  await expect(page.getByLabel('Each user, QOS everyone: jobs')).toHaveValue('1');
});

test('a file that comes later, even after a reload, keeps what was changed, and a change can be undone', async ({
  app,
  page,
}) => {
  const fileOf = (name) => `test/fixtures/slurm/everything/${name}`;
  const editor = page.getByRole('dialog', { name: 'Machine' });
  async function setCount(kind, count) {
    await editor.getByLabel(`Number of nodes, ${kind}`).fill(String(count));
    await page.keyboard.press('Enter');
  }
  await app.open(fileOf('sacct.txt'));
  const remark = page.getByText('nodes are inferred from the log');
  await expect(remark).toBeVisible();
  await app.button('Add policy').click();
  await expect(page.getByRole('dialog').getByText('not on nodes').first()).toBeVisible();
  await expect(remark).toBeHidden();
  await page.keyboard.press('Escape');
  await expect(remark).toBeVisible();
  await expect(app.pane('LOS')).toBeHidden();
  await app.open(fileOf('slurm.conf'));
  await expect(page.getByRole('region', { name: /^Slurm/ })).toBeVisible();
  await expect(app.pane('Conservative')).toBeHidden();
  await app.button('Show the machine').click();
  await setCount('g[1-2]', 0);
  await expect(editor.getByText('jobs could never run on this machine')).toBeVisible();
  await app.button('Undo', editor).click();
  await setCount('g[1-2]', 6);
  await page.keyboard.press('Escape');
  const enlarged = page.getByText('224 processors in 12 nodes');
  await expect(enlarged).toBeVisible();
  await app.slider('PriorityWeightAge').press('Home');
  await app.button('Stored traces').click();
  await expect(app.button('sacct.txt', page.getByRole('dialog'))).toBeVisible();

  await page.reload();
  await expect(enlarged).toBeVisible();
  await app.open(fileOf('qos.txt'));
  await expect(page.getByText('Your changes to it are kept')).toBeVisible();
  await expect(enlarged).toBeVisible();
  await expect(app.slider('PriorityWeightAge')).toHaveAttribute('aria-valuetext', '0');

  await app.open(fileOf('reservations.txt'));
  await expect(page.getByText('160 processors in 8 nodes')).toBeVisible();
  await app.button('Keep my machine').click();
  await app.button('Machine').click();
  await expect(editor.getByLabel('Number of nodes, g[1-2], new[1-4]')).toHaveValue('6');
  await expect(editor.getByRole('table', { name: 'Limits' })).toBeVisible();
});

test('the views of a machine’s resources never push the zoom buttons out of sight', async ({
  app,
  page,
}) => {
  await app.open(
    ['sacct.txt', 'slurm.conf'].map((name) => `test/fixtures/slurm/everything/${name}`),
  );
  await expect(page.getByRole('radio', { name: 'GPUs' })).toBeVisible();
  for (const width of [1280, 1160, 1040, 940, 820, 760]) {
    await page.setViewportSize({ width, height: 720 });
    await expect(app.button('Show everything')).toBeInViewport({ ratio: 1 });
    const topOf = async (name) => (await app.button(name).boundingBox()).y;
    await expect.poll(async () => (await topOf('Zoom out')) - (await topOf('Zoom in'))).toBe(0);
  }
});

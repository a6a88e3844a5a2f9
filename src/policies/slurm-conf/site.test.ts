import { describe, expect, test } from 'vitest';
import { slurmFile, slurmRun } from '../../../test/slurm-runs';
import { MissingInclude } from '../../workload/import/slurm/config';
import { slurmFileKind } from '../../workload/import/slurm/file-kind';
import { formatMachine } from '../../workload/machine/description';
import { expandHostList } from '../../workload/machine/host-list';
import { parseMachine } from '../../workload/machine/parse';
import { readSlurmSite } from './site';

const LOG = { calendar: { epoch: Date.UTC(2025, 2, 3), timeZone: 'Europe/Paris' } };
const siteOf = (...texts) =>
  readSlurmSite(
    texts.map((text, i) => ({ name: `file${i + 1}`, text })),
    LOG,
  );
const stored = ({ machine }) => parseMachine(formatMachine(machine));

test('host lists expand as Slurm’s do', () => {
  expect(expandHostList('a,n[08-10,3],r[1-2]g[1-2]x')?.join(' ')).toBe(
    'a n08 n09 n10 n3 r1g1x r1g2x r2g1x r2g2x',
  );
  for (const bad of ['n[1-', 'n[3-1]', 'n[a]', 'n[1-999999999]', 'n[1-999]m[1-999]'])
    expect(expandHostList(bad)).toBeNull();
});

test.each([
  ['slurm.conf', 'conf'],
  ['config.txt', 'scontrol'],
  ['nodes.txt', 'scontrol'],
  ['reservations.txt', 'scontrol'],
  ['assoc.txt', 'associations'],
  ['qos.txt', 'qos'],
  ['sacct.txt', null],
])('%s is told by its content', (name, kind) => {
  expect(slurmFileKind(slurmFile(`everything/${name}`).text)).toBe(kind);
});

describe('a real site', () => {
  test('has its nodes in Slurm’s order, and its limits under the log’s numbers', async () => {
    const site = await slurmRun('everything');
    const { nodes, partitions, associations, qos, reservations } = stored(site);
    const numberOf = (column, name) => site.trace.names[column].indexOf(name) + 1;
    expect(site.names.node.join()).toBe('c1,c2,c3,c4,g1,g2,m1,m2');
    expect(nodes).toEqual([
      { count: 4, cores: 16, memory: 64_000 },
      { count: 2, cores: 16, memory: 128_000, gpus: [{ count: 6 }] },
      { count: 2, cores: 32, memory: 192_000 },
    ]);
    expect(partitions[0]).toEqual({
      partition: numberOf('partition', 'cpu'),
      nodes: [
        [0, 4],
        [6, 8],
      ],
      isDefault: true,
      maxTime: 14_400,
      memoryPerCore: 2000,
    });
    expect(associations).toContainEqual(
      expect.objectContaining({
        account: numberOf('group', 'physics'),
        shares: 20,
        total: { gpus: 8 },
      }),
    );
    expect(qos).toContainEqual({
      qos: numberOf('qos', 'high'),
      priority: 100,
      perUser: { jobs: 1 },
    });
    const from = (Date.UTC(2025, 2, 3, 10) - site.trace.calendar.epoch) / 1000;
    expect(reservations).toEqual([
      {
        from,
        to: from + 1800,
        nodes: [
          [0, 2],
          [4, 5],
          [6, 7],
        ],
      },
    ]);
    expect([site.ignored, site.notes]).toEqual([[], [expect.stringContaining('no ParentName')]]);
  });

  test('is the same from scontrol, on one line or on several', async () => {
    const [fromConf, fromDump] = await Promise.all([
      slurmRun('everything', ['slurm.conf']),
      slurmRun('everything', ['config.txt', 'nodes.txt']),
    ]);
    expect([fromDump.spec, fromDump.machine.nodes, fromDump.ignored]).toEqual([
      fromConf.spec,
      fromConf.machine.nodes,
      [],
    ]);
    const nodesOf = ({ machine }) =>
      Object.fromEntries(machine.partitions.map((each) => [each.partition, each.nodes]));
    expect(nodesOf(fromDump)).toEqual(nodesOf(fromConf));
    const folded = slurmFile('everything/nodes.txt').text.replace(
      / (?=CPUAlloc|Gres|RealMemory)/g,
      '\n   ',
    );
    const partition =
      'PartitionName=a\n   AllowGroups=ALL QoS=N/A\n   DefaultTime=NONE MaxTime=UNLIMITED\n   Nodes=g[1-2]\n   PriorityJobFactor=3 PriorityTier=2 OverSubscribe=EXCLUSIVE\n   State=UP TotalCPUs=32\n   DefMemPerNode=UNLIMITED\n';
    expect(stored(siteOf(folded, partition))).toMatchObject({
      nodes: JSON.parse(JSON.stringify(fromConf.machine.nodes)),
      partitions: [{ nodes: [[4, 6]], priority: 3, tier: 2, whole: true }],
    });
  });
});

test('DEFAULT lines add up, and nodes sort by the numbers in their names', () => {
  const site = siteOf(`NodeName=DEFAULT Sockets=2 CoresPerSocket=4
    nodename=default ThreadsPerCore=2 RealMemory=1000 # all of them
    NodeName=n[9-10] \\
      Features=big Weight=5
    NodeName=n2 CPUs=8 MemSpecLimit=100 Gres=gpu:A100:2,gpu:t4,mps:100
    NodeName=n11 State=FUTURE
    NodeSet=large Feature=big
    PartitionName=DEFAULT MaxTime=1-0
    PartitionName=a Nodes=ALL
    PartitionName=b Nodes=large MaxTime=INFINITE DefaultTime=30`);
  expect([site.spec, site.names.node, site.names.gpuType]).toEqual([
    null,
    ['n2', 'n9', 'n10'],
    ['a100', 't4'],
  ]);
  expect(stored(site).nodes).toEqual([
    {
      count: 1,
      cores: 8,
      memory: 900,
      gpus: [
        { count: 2, type: 1 },
        { count: 1, type: 2 },
      ],
    },
    { count: 2, cores: 16, memory: 1000, weight: 5 },
  ]);
  expect(stored(site).partitions).toEqual([
    { partition: 1, nodes: [[0, 3]], maxTime: 86_400 },
    { partition: 2, nodes: [[1, 3]], defaultTime: 1800 },
  ]);
});

test('an included file is read once and in its place, or asked for', () => {
  const main = 'NodeName=DEFAULT CPUs=4\nInclude /etc/slurm/file1\nNodeName=DEFAULT CPUs=9';
  expect(stored(siteOf('NodeName=n1', main)).nodes).toEqual([{ count: 1, cores: 4 }]);
  expect(() => siteOf('ClusterName=a\nInclude /etc/slurm/%c.conf')).toThrow(MissingInclude);
  expect(() => siteOf('ClusterName=a\nInclude /etc/slurm/%c.conf')).toThrow(
    'file1, line 2: it includes "/etc/slurm/a.conf"',
  );
  expect(() => siteOf('Include file2', 'Include file1')).toThrow('without end');
});

test('accounts nest by ParentName or by indentation, and limits need enforcing', () => {
  const named =
    'Account|User|Par Name|Share|MaxJobs\nroot|||1|\na||root|2|\nb||a|parent|\nb|u||1|3\n';
  const tree = 'Account|User|Share|MaxJobs\nroot||1|\n a||2|\n  b||parent|\n   b|u|1|3\n';
  const conf = 'NodeName=n\nAccountingStorageEnforce=safe';
  for (const table of [named, tree])
    expect(stored(siteOf(conf, table)).associations).toEqual([
      { account: 1, shares: 1 },
      { account: 2, parent: 1, shares: 2 },
      { account: 3, parent: 2, shares: 'parent' },
      { account: 3, user: 1, shares: 1, perUser: { jobs: 3 } },
    ]);
  const lax = siteOf('NodeName=n\nClusterName=a', named);
  expect(stored(lax).associations[3].perUser).toBeUndefined();
  expect(lax.notes).toEqual([expect.stringContaining('AccountingStorageEnforce')]);
});

test('a reservation’s dates are in the log’s zone', () => {
  const text =
    'ReservationName=r StartTime=2025-03-03T02:00:00 EndTime=2025-03-03T03:00:00 Nodes=n Flags=DAILY';
  const site = siteOf('NodeName=n', text);
  expect(site.machine.reservations).toEqual([
    { from: 3600, to: 7200, nodes: [[0, 1]], reservation: 1 },
  ]);
  expect(site.ignored).toEqual(['repeats of reservations']);
});

test('only what affects scheduling is listed as ignored', () => {
  const { ignored } = siteOf(
    'SlurmUser=s\nTopologyPlugin=topology/tree\nLicenses=x:2\nPreemptType=preempt/qos\nPriorityFlags=NO_FAIR_TREE\nSchedulerParameters=bf_continue,bf_busy_nodes,nohold_on_prolog_fail\nNodeName=n\nPartitionName=a Nodes=n OverSubscribe=FORCE:2',
  );
  expect(ignored).toEqual([
    'topology',
    'licences',
    'preemption',
    'NO_FAIR_TREE',
    'bf_busy_nodes',
    'OverSubscribe',
  ]);
});

test.each([
  ['file1, line 2: CPUs must be a whole number, not "many"', '\nNodeName=n CPUs=many'],
  ['file1, line 1: NodeName must be a list of nodes', 'NodeName=n[1-'],
  ['file1, line 2: no NodeName describes the node "m"', 'NodeName=n\nPartitionName=a Nodes=m'],
  ['file2, line 2: GrpTRES must be a list', 'NodeName=n', 'Name|GrpTRES\na|cpu=lots'],
  ['file2, line 2: it has 1 field', 'NodeName=n', 'Name|GrpTRES\na'],
  [
    'file2: it has the clusters a and b',
    'NodeName=n',
    'Cluster|Account|User|Share\na|x||1\nb|x||1',
  ],
  ['file1: it has no line of the form Key=Value', 'Account User Share'],
])('%s', (message, ...texts) => expect(() => siteOf(...texts)).toThrow(message));

test('a spreadsheet’s row of totals is no QOS, unless a job has that QOS', () => {
  const files = [
    { name: 'slurm.conf', text: 'NodeName=n1 CPUs=4' },
    { name: 'qos.csv', text: 'Name,Priority,UsageFactor\nlow,1,1\nhigh,9,1\nTotal,10,2\n' },
  ];
  const { machine, notes } = readSlurmSite(files, LOG);
  expect(machine.qos.map(({ priority }) => priority)).toEqual([1, 9]);
  expect(notes).toEqual(['qos.csv, line 4: it is taken for a row of totals, and left out.']);
  expect(readSlurmSite(files, { ...LOG, names: { qos: ['Total'] } }).machine.qos).toHaveLength(3);
});

test('the files that lie beside slurm.conf do not change its nodes', () => {
  const { machine, notes } = readSlurmSite(
    [
      { name: 'etc/slurm.conf', text: 'NodeName=g1 CPUs=32 Gres=gpu:2' },
      { name: 'etc/gres.conf', text: 'NodeName=g1 Name=gpu File=/dev/nvidia[0-1]' },
      { name: 'etc/plugstack.conf', text: 'optional x11.so' },
    ],
    LOG,
  );
  expect(machine.nodes).toMatchObject([{ count: 1, cores: 32, gpus: [{ count: 2 }] }]);
  expect(notes).toEqual([
    'Nothing is read from etc/gres.conf and etc/plugstack.conf, which slurm.conf does not include.',
  ]);
});

describe('what sacctmgr’s tables leave out is told', () => {
  async function notesWith(changes) {
    const { trace } = await slurmRun('everything');
    const files = ['slurm.conf', 'assoc.txt', 'qos.txt'].flatMap((name) => {
      const text = (changes[name] ?? String)(slurmFile(`everything/${name}`).text);
      return text ? { name, text } : [];
    });
    return readSlurmSite(files, trace).notes.filter((note) => !note.includes('ParentName'));
  }
  const without = (pattern) => (text) => text.replace(new RegExp(`^.*${pattern}.*\n`, 'gm'), '');
  const lost = () => '';

  test.each([
    [{ 'qos.txt': lost }, 'Slurm enforces limits here. To apply them, add sacctmgr’s QOS.'],
    [{ 'assoc.txt': lost }, 'add sacctmgr’s associations.'],
    [
      { 'slurm.conf': without('Enforce'), 'assoc.txt': lost, 'qos.txt': lost },
      'priorities from its database here. To apply them, add sacctmgr’s associations and QOS.',
    ],
    [{ 'qos.txt': without('high') }, 'qos.txt lacks 1 of the log’s QOS ("high").'],
    [{ 'qos.txt': without('cluster') }, 'lacks 3 of the log’s QOS (such as "low").'],
    [{ 'assoc.txt': without('u6') }, 'assoc.txt lacks 1 of the log’s users ("u6").'],
    [{ 'assoc.txt': without('physics') }, 'lacks 1 of the log’s accounts ("physics") and'],
  ])('case %#', async (changes, note) => {
    expect(await notesWith(changes)).toEqual([expect.stringContaining(note)]);
  });
});

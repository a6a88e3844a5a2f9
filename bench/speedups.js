import { min } from 'd3-array';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { assertSameJobs, COMMAND, interleave, interleaveWithin, product } from './measure.js';
import { asReleased, commandAt, RELEASE } from './release.js';
import { ms, table, times } from './table.js';
import { firstJobs, generated, realLog, scratchFile } from './workloads.js';

const NOT_RIGID = [
  'pv-easy',
  'selective-suspension',
  'immediate-service',
  'moldable-robust',
  'equipartition',
  'adaptive-equipartition',
  'dbes',
];

/** These two were corrected after the release, so their jobs are checked against the correction. */
const CORRECTED_AT = { 'selective-suspension': '69cb220', 'moldable-robust': '69cb220' };

function rows() {
  const template = scratchFile('easy.js');
  // The release's template runs on both, since today's calls what the release lacks.
  writeFileSync(template, execFileSync(process.execPath, [commandAt(), 'template', 'easy']));
  const on = (log, spec, ...flags) => ({
    label: `${log}, \`${[spec, ...flags].join(' ')}\``,
    command: realLog(log) && product(realLog(log), spec, ...flags),
    checkedAt: CORRECTED_AT[spec],
  });
  const kth = realLog('KTH');
  return [
    on('CTC', 'conservative', '--load-factor', '1.2'),
    on('CEA-Curie', 'conservative'),
    on('CTC', 'metric-aware:bf=0.5,w=2'),
    on('CEA-Curie', 'metric-aware:bf=0.5,w=2'),
    {
      label: 'KTH, the template of EASY in the sandbox',
      command: kth && [COMMAND, 'simulate', kth, '--policy-file', template, '--output', 'json'],
    },
    ...NOT_RIGID.map((spec) => on('CEA-Curie', spec)),
    ...['max-speedup', 'hrf-easy'].map((spec) => ({
      label: `200 jobs on 100,000 processors, \`${spec}\``,
      command: product(generated(200, 100_000), spec),
    })),
    {
      ...on('KTH', 'easy'),
      label: 'KTH, the whole command under EASY',
      measure: 'cpuMs',
      rounds: 25,
    },
  ];
}

/** Three of the release's runs take many minutes, so each is given up after this long. */
const PATIENCE_MS = 90_000;

export function speedups() {
  const row = table(`Against commit ${RELEASE}`, ['Work', 'Then', 'Now', 'Speed-up']);
  for (const { label, command, checkedAt, measure = 'simulateMs', rounds } of rows()) {
    if (!command || !label.includes(process.env.ROWS ?? '')) continue;
    // Whatever else the computer does can only add time, so each side's best round counts.
    const options = { timeout: PATIENCE_MS, rounds, pick: min };
    const pair = interleaveWithin(options, asReleased(command), command);
    if (pair) {
      assertSameJobs(label, command, asReleased(command, checkedAt));
      const [then, now] = pair.map((each) => each[measure]);
      row(label, ms(then), ms(now), times(then / now));
      continue;
    }
    // The release was stopped as a whole, so it is set against our whole command.
    const part = command.with(2, firstJobs(command[2], 20_000));
    assertSameJobs(label, part, asReleased(part, checkedAt));
    const [{ cpuMs }] = interleave(command);
    row(label, `over ${ms(PATIENCE_MS)}`, ms(cpuMs), `over ${times(PATIENCE_MS / cpuMs)}`);
  }
}

/** The report's part on what would help most. */
import type { PairedMetric } from '../../analysis/compare/job-results';
import { describeFit } from '../../analysis/record/baseline-fit';
import { parsePolicy } from '../../policies/spec';
import { sideOf } from '../../sweep/changes/difference';
import type { Ranking } from '../../sweep/changes/ranking';
import { describeCandidate } from '../../sweep/changes/trials';
import {
  describeMethod,
  describePayers,
  describeRanking,
  describeRest,
  partRows,
  rankingTable,
} from '../../sweep/changes/words';
import type { Workload } from '../../workload/workload';
import { markup, table, type Markup } from './html';
import type { NamedPolicy } from './policies';

/** A ranking comes with the site's names, so its rows are described again from `workload`, which may have none. */
export function changesSection(
  given: Ranking,
  today: NamedPolicy,
  workload: Workload,
  metric: PairedMetric,
  withNames: boolean,
): Markup {
  const before = sideOf(workload, today.policy);
  const rows = given.rows.map((row) => ({
    ...row,
    ...describeCandidate(before, sideOf(workload, parsePolicy(row.spec)), withNames),
    // The cause may name a job.
    ...(row.failure && !withNames && { failure: 'The page or the command says why.' }),
  }));
  const ranking = { ...given, rows };
  const fit = describeFit(given.fit, today.name);
  const { shown } = partRows(ranking);
  const details = shown.map(
    ({ title, effect, slurm, spec }) =>
      markup`<li><strong>${title}.</strong> Who pays: ${describePayers(metric, effect, workload.names).join(' ')}
<span class="quiet">Its spec is ${parsePolicy(spec).label}</span>${slurm.length > 0 && markup`<pre>${slurm.join('\n')}</pre>`}</li>`,
  );
  // Sure gains are ranked first. The rest would bury them, so they are folded away, and out of print.
  const gains = shown.filter(({ effect }) => effect.paired.verdict === 'better').length;
  const rest =
    gains < shown.length &&
    markup`<details><summary>Who pays for the changes that do not help beyond the noise, and how to make them</summary>
<ol start="${String(gains + 1)}">${details.slice(gains)}</ol></details>`;
  return markup`<h2>What would help most?</h2>
<p>The usual changes, each tried against ${today.name}. ${fit.headline} ${fit.caution} ${describeRanking(ranking, metric)}</p>
${details.length > 0 && markup`<div class="ranking">${table(rankingTable(ranking, metric, workload.counts))}<ol>${details.slice(0, gains)}</ol>${rest}</div>`}
${describeRest(ranking).map((sentence) => markup`<p>${sentence}</p>`)}
<p class="quiet">${describeMethod(ranking, workload.counts).join(' ')}</p>`;
}

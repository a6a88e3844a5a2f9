export const PAPERS = {
  'feitelson-conservative': {
    authors: 'Feitelson and Mu’alem Weil',
    title: 'Utilization and Predictability in Scheduling the IBM SP2 with Backfilling',
  },
  'shmueli-los': {
    authors: 'Shmueli and Feitelson',
    title: 'Backfilling with Lookahead to Optimize the Performance of Parallel Job Scheduling',
  },
  'tang-metric-aware': {
    authors: 'Tang, Ren, Lan and Desai',
    title: 'Adaptive Metric-Aware Job Scheduling for Production Supercomputers',
  },
} as const;

export type PaperId = keyof typeof PAPERS;

export function citation(paper: PaperId): string {
  return `${PAPERS[paper].authors}, “${PAPERS[paper].title}”`;
}

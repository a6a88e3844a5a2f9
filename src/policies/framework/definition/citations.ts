/** `departures` are where we differ from a paper, or choose where it is silent. */
export const PAPERS = {
  'feitelson-conservative': {
    authors: 'Feitelson and Mu’alem Weil',
    title: 'Utilization and Predictability in Scheduling the IBM SP2 with Backfilling',
    departures: [
      'EASY’s listing starts one job per call. We repeat it until none can start.',
      'The paper compresses after an early completion. We do after any, since one pass can leave holes.',
      'Its Figure 1 rebuilds the plan, which can move a job later. We follow its Section 2.1, which cannot.',
    ],
  },
  'shmueli-los': {
    authors: 'Shmueli and Feitelson',
    title: 'Backfilling with Lookahead to Optimize the Performance of Parallel Job Scheduling',
    departures: [
      'The paper counts extra processors up to the running job that frees enough. We count every job expected to end then, as EASY does.',
    ],
  },
  'tang-metric-aware': {
    authors: 'Tang, Ren, Lan and Desai',
    title: 'Adaptive Metric-Aware Job Scheduling for Production Supercomputers',
    departures: [
      'Equation 1 is upside down as printed. We divide each wait by the longest.',
      'A window’s makespan is the latest expected end among its own jobs, and we protect the first window that leaves a job waiting.',
      'Processors need not be contiguous.',
      'The window’s step, Δ, is 1 in Table I and 4 in the text, whose window moves between 1 and 4. `w-step` is therefore 3.',
      'The first check comes one interval after the first arrival. The means reach back no further than that arrival, and equal means give a window of 1.',
    ],
  },
  'tsafrir-predictions': {
    authors: 'Tsafrir, Etsion and Feitelson',
    title: 'Backfilling Using Runtime Predictions Rather Than User Estimates',
    departures: [
      'A user’s history is ranked by submission, and a prediction is rounded down to a second. An unknown user has no history.',
      'An overdue job that is not corrected counts as ending now. The last correction step, 100 h, repeats.',
      'The safe variant takes its shadow time from estimates, so that predictions only set the order.',
      'The relative fallback has no formula. Ours scales the estimate by the mean of runtime ÷ estimate over the user’s finished jobs, capped at 1.',
    ],
  },
  'tang-adjusted-estimates': {
    authors: 'Tang, Desai, Buettner and Lan',
    title: 'Job Scheduling with Adjusted Runtime Estimates on Production Supercomputers',
    departures: [
      'The backfilling rule is not named. We use EASY, with no partition shapes and no correction.',
      'WFP ranks by the adjusted length, although Equation 5 has the user’s estimate.',
      'Percentiles are by nearest rank, and a project is the trace’s group.',
    ],
  },
  'chiang-accurate-runtimes': {
    authors: 'Chiang, Arpaci-Dusseau and Vernon',
    title:
      'The Impact of More Accurate Requested Runtimes on Production Job Scheduling Performance',
    departures: [
      'The paper also schedules memory, on eight hosts. We have one pool of processors.',
      'The site’s time limit, which two orders divide by, is the workload’s longest estimate.',
      'A fixed reservation is lifted out and put back, so that it only ever moves earlier.',
      'Where the paper says two or three reservations, we take two, made anew at each pass.',
    ],
  },
  'zotkin-bottlenecks': {
    authors: 'Zotkin, Keleher and Perkovic',
    title: 'Attacking the Bottlenecks of Backfilling Schedulers',
    departures: [
      'Only the oldest job has a bounded shadow time, which is fixed when it first blocks.',
      'Random orders draw again at every pass, and the plan with no guarantee is made again on arrivals too.',
      'Arrivals are never sorted into a conservative plan.',
    ],
  },
  'lelong-tuning-easy': {
    authors: 'Lelong, Reis and Trystram',
    title: 'Tuning EASY-Backfilling Queues',
    departures: [
      'Ties go by arrival. The threshold is strict, sets no timer, and leaves the backfill order alone.',
      'The 49 pairs have no ids: the paper’s SPF then SQF at 20 h is `easy:order=sjf,backfill-order=narrowest,wait-threshold=20h`.',
    ],
  },
  'srinivasan-selective-reservation': {
    authors: 'Srinivasan, Kettimuthu, Subramani and Sadayappan',
    title: 'Selective Reservation Strategies for Backfill Job Scheduling',
    departures: [
      'Thresholds are checked at arrivals and ends, and a job with no reservation may pass another.',
      'A waiting job’s category goes by its estimate. An empty category takes the overall threshold.',
      'The adaptive threshold starts at 1, and averages every finished job.',
    ],
  },
  'lindsay-guarantees': {
    authors: 'Lindsay, Galloway-Carson, Johnson, Bunde and Leung',
    title: 'Backfilling with Guarantees Granted upon Job Submission',
    departures: [
      'The paper’s baseline is `conservative:compression-order=planned-start`.',
      'Delayed compression also goes back to the top after each move, and looks again for jobs that can start once the arrivals are placed.',
    ],
  },
  'lawson-multiple-queue': {
    authors: 'Lawson, Smirni and Puiu',
    title: 'Self-adapting Backfilling Scheduling for Parallel Systems',
    departures: [
      'Any queue may borrow any idle processor, so partitions decide no start and are only drawn.',
      'The text promises that no pivot is delayed, but its Figure 4 can delay one. The default keeps the promise.',
      'A backfilled job is checked against every pivot, not only its own queue’s.',
      'A job’s hold is fixed when it arrives, and a batch with no job of queue 1 changes nothing.',
    ],
  },
  'grudenic-time-bounded-dp': {
    authors: 'Grudenic and Bogunovic',
    title: 'Computer Cluster Scheduling Algorithm Based on Time Bounded Dynamic Programming',
    departures: [
      'The budget counts steps and not time, so that runs can be repeated.',
      'The listing is exponential. We skip states that were already visited, and stop at a set that none can beat, which finds the same set.',
      'We count processors, where the paper assigns them one by one.',
    ],
  },
  'ntakpe-deadline': {
    authors: 'N’takpé and Suter',
    title: 'Don’t Hurry Be Happy: a Deadline-based Backfilling Approach',
    departures: [
      'After an early end, firm jobs and then flexible ones move up, each in order of planned start.',
      'If a deadline would still be missed after the paper’s last step, the old plan stays and the newcomer is placed around it.',
      'A larger share of deadlines holds every job of a smaller one.',
    ],
  },
  'riffel-parallel-backfill': {
    authors: 'Riffel, Andresen, Hutchison and Hsu',
    title: 'Parallel Backfill: Improving HPC System Performance by Scheduling Jobs in Parallel',
    departures: [
      'The paper changes Slurm itself. The cost model is ours: threads are simulated, and weighing a job takes simulated time.',
      'The listings start any job that fits. We also check the cycle’s reservations, or wide jobs would starve.',
      'Threads do not race: the jobs of a round are handled in queue order.',
      'Cycles begin on a fixed grid, and are skipped while nothing changes.',
    ],
  },
  'thebe-trial-runs': {
    authors: 'Thebe, Bunde and Leung',
    title: 'Scheduling Restartable Jobs with Short Test Runs',
    departures: [
      'EASY expects a trial to end after its length, or its job’s estimate if that is shorter. A head that is in its trial has that end as its shadow time.',
      'A pass makes all its decisions before it kills. Jobs die in order of expiry, and then of arrival.',
    ],
  },
  'yuan-pv-easy': {
    authors: 'Yuan, Yang, Wu and Zheng',
    title: 'PV-EASY: A Strict Fairness Guaranteed and Prediction Enabled Scheduler',
    departures: [
      'Only the oldest waiting job can preempt, so the guarantee that we test is that no job starts later than under FCFS.',
      'A job that outlives its prediction is planned to end at its estimate. A killed run teaches the predictor nothing.',
      'Neither count of unfairness has a formula. Ours are among the papers’ metrics.',
    ],
  },
  'kettimuthu-selective-preemption': {
    authors: 'Kettimuthu',
    title: 'Selective Preemption Strategies for Parallel Job Scheduling',
    departures: [
      'The width rule is printed upside down. A victim is at most twice as wide as the job that suspends it.',
      'The thesis does not say who may use a suspended job’s idle processors. Under selective suspension, a job that never ran takes only those of its own victims, and idle ones that no suspended job owns.',
      'Checks fall on multiples of the period. Those that could change nothing are skipped.',
      'The tunable policy takes its category means from the jobs finished so far, and classes a running job by its estimate.',
      'Immediate service is only sketched. In ours, a job that displaced others is suspended when its slice ends.',
      'Memory is per processor, and the time to write it counts as wait.',
    ],
  },
  'srinivasan-moldable': {
    authors: 'Srinivasan, Krishnamoorthy and Sadayappan',
    title: 'A Robust Scheduling Strategy for Moldable Scheduling of Parallel Jobs',
    departures: [
      'The sizes tried are spread from a job’s minimum to its cap. A job with no reservation starts only on its best size.',
      'The paper sizes every waiting job anew at each event, and also has later decisions respect the reservations by weight and by wait. With either of those, a job keeps its reservation until it starts, and takes another size only if that starts no later.',
      'Serial jobs stay serial. A job’s weight is its estimated time on one processor.',
      'The paper’s measured curves are not printed. The job model `downey-mixed` stands in for them.',
    ],
  },
  'wu-hrf': {
    authors: 'Wu, Tuo, Jin, Yan and Weng',
    title: 'HRF: A Resource Allocation Scheme for Moldable Jobs',
    departures: [
      'The budget is on top of each job’s first processor, as in Algorithm 1, and is handed out once in a pass. It stops when a processor would save no time.',
      'The paper knows runtimes. We use estimates.',
      'The three rivals are only outlined. The workload `cirne-berman` is the paper’s model, but the paper does not say how it sets the load. We scale the gaps between arrivals.',
    ],
  },
  'hungershofer-malleable': {
    authors: 'Hungershöfer, Streit and Wierum',
    title: 'Efficient Resource Management for Malleable Applications',
    departures: [
      'Jobs are admitted in order while their minimums fit, and the rest wait. The paper never has more jobs than processors.',
      'The scheduler is told the true speedup curves, which the paper’s manager measures. Maximum speedup stops when no job would gain.',
      'The offline optimum minimises the last end.',
    ],
  },
  'kale-malleable': {
    authors: 'Kalé, Kumar and DeSouza',
    title: 'A Malleable-Job System for Timeshared Parallel Machines',
    departures: [
      'The leftover is dealt a processor at a time, oldest job first. A job whose minimum does not fit is passed over.',
      'Of the runtime system we model only the pause. `kale-synthetic` uses Amdahl’s law in place of the paper’s curve.',
    ],
  },
  'prabhakaran-malleable-evolving': {
    authors: 'Prabhakaran, Neumann, Rinke, Wolf, Gupta and Kale',
    title:
      'A Batch System with Efficient Adaptive Scheduling for Malleable and Evolving Applications',
    departures: [
      'Plans count extras as free, and a job’s deadline stays where it was however the job grows.',
      'A reserved job takes tagged extras only from jobs of lower priority, as the prose says.',
      'Fairness for evolving requests is defined in another paper. `max-delay` stands in for it.',
      'Jobs grow a processor at a time, unless `node-size` is set. The paper’s grow by nodes of 8, and so do ours in its experiments.',
      'The ESP mix’s order, arrivals, maximum sizes and speedups are ours.',
    ],
  },
} as const;

export type PaperId = keyof typeof PAPERS;

export function citation(paper: PaperId): string {
  return `${PAPERS[paper].authors}, “${PAPERS[paper].title}”`;
}

export const firstAuthor = (paper: PaperId): string => PAPERS[paper].authors.split(/,| and /)[0];

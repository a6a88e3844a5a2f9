import { counted, formatCount } from '../../../../base/format';
import type { JobIndex } from '../../../../base/units';
import type { BinFigure } from '../../../../policies/framework/definition/figures';
import type { JobStyles } from '../../../../services/simulator/pane-run';
import { useVocabulary } from '../../../state/vocabulary';
import { filledWith } from '../../../widgets/job-colours';

function Fill({
  title,
  jobs,
  free,
  jobStyles,
}: {
  title: string;
  jobs: JobIndex[];
  free: number;
  jobStyles: JobStyles;
}) {
  const { jobName, shortJobName, formatSize } = useVocabulary();
  const members = jobs.map((job) => jobStyles.get(job)!);
  const idle = members.reduce((left, { size }) => left - size, free);
  const label = `${members.map(({ id }) => `job ${jobName(id)}`).join(', ')}; ${idle} idle`;
  return (
    <>
      <span>{title}</span>
      <span className="bin" role="img" aria-label={label}>
        {members.map(({ id, index, size, colour }) => (
          <b
            key={index}
            title={`Job ${jobName(id)}: ${formatSize(size)}`}
            style={{ flex: size, ...filledWith(colour) }}
          >
            {shortJobName(id)}
          </b>
        ))}
        {idle > 0 && <i style={{ flex: idle }} />}
      </span>
      <small className="muted">{idle === 0 ? 'full' : `${formatCount(idle)} idle`}</small>
    </>
  );
}

export function Bin({
  figure: { free, greedy, chosen },
  jobStyles,
}: {
  figure: BinFigure;
  jobStyles: JobStyles;
}) {
  const { inUnit } = useVocabulary();
  return (
    <figure className="figure">
      <figcaption>Two ways to fill the {counted(free, inUnit('free processor'))}</figcaption>
      <div className="bins">
        <Fill title="EASY" jobs={greedy} {...{ free, jobStyles }} />
        <Fill title="Search" jobs={chosen} {...{ free, jobStyles }} />
      </div>
    </figure>
  );
}

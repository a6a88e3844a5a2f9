import {
  Code,
  Copy,
  EllipsisVertical,
  Maximize2,
  Minimize2,
  Scale,
  Server,
  SlidersHorizontal,
  Trash2,
} from 'lucide-react';
import { memo } from 'react';
import {
  formatMetric,
  headlinesFor,
  METRICS,
  type MetricName,
} from '../../../analysis/metrics/metrics';
import { isCode } from '../../../policies/spec';
import { MAX_PANES } from '../../../scenario/fields/limits';
import { sentFigures } from '../../../scenario/sent';
import { Menu, MenuHeading, MenuItem } from '../../shared/Menu';
import { PictureItems } from '../../shared/export/ExportMenu';
import { editChanges, pickPolicy } from '../../state/chrome';
import { useBaselineMetrics, useWindowFigures, type PaneFigures } from '../../state/figures';
import { showTool } from '../../state/pages';
import {
  addPane,
  explainPane,
  removePane,
  setBaseline,
  toggleMaximised,
  usePanes,
  type NamedPane,
} from '../../state/panes';
import { useScenario } from '../../state/scenario';
import { useVocabulary } from '../../state/vocabulary';
import { useWelcome } from '../../state/welcome';
import { Change } from '../../widgets/Change';
import { IconButton } from '../../widgets/IconButton';
import { focusStage } from '../../widgets/focus';
import { selectLongestWait } from '../../workers/queries/selection';
import { Starvation } from './Starvation';

/** The most characters of a name that fit on one line of a narrow pane. */
const LONGEST_ON_ONE_LINE = 14;

function PaneMenu({ pane, isBaseline }: { pane: NamedPane; isBaseline: boolean }) {
  const { id, spec } = pane;
  const paneCount = useScenario((scenario) => scenario.panes.length);
  return (
    <Menu align="end" trigger={<IconButton label="Pane options" icon={EllipsisVertical} />}>
      <MenuItem
        title="Change policy…"
        icon={SlidersHorizontal}
        // The dialog opens once the menu has given the focus back, so that it can return it there too.
        onSelect={() => setTimeout(() => pickPolicy(id))}
      />
      {!pane.policy.definition.recordOf && (
        <MenuItem
          title="Machine and rules…"
          icon={Server}
          onSelect={() => setTimeout(() => editChanges(id))}
        />
      )}
      {isCode(pane.policy.definition) && (
        <MenuItem
          title="Edit code"
          icon={Code}
          onSelect={() => {
            explainPane(id);
            showTool('code');
          }}
        />
      )}
      <MenuItem
        title="Duplicate"
        icon={Copy}
        disabled={paneCount >= MAX_PANES}
        onSelect={() => addPane(spec, id)}
      />
      <MenuItem
        title="Use as baseline"
        icon={Scale}
        disabled={isBaseline}
        onSelect={() => setBaseline(id)}
      />
      <MenuItem
        title="Remove"
        icon={Trash2}
        disabled={paneCount === 1}
        onSelect={() => {
          removePane(id);
          setTimeout(focusStage);
        }}
      />
      <MenuHeading>Export this pane</MenuHeading>
      <PictureItems pane={id} />
    </Menu>
  );
}

function Figure({ pane, name, value }: { pane: NamedPane; name: MetricName; value: number }) {
  const figure = <strong>{formatMetric(name, value)}</strong>;
  if (name !== 'maxWait' || !(value > 0)) return figure;
  return (
    <button
      className="link"
      title="Show the job that waited longest, and why"
      onClick={() =>
        void selectLongestWait(pane, value, useWindowFigures.getState().shown?.options)
      }
    >
      {figure}
    </button>
  );
}

interface Props {
  pane: NamedPane;
  result: PaneFigures | undefined;
}

export const PaneHeader = memo(function PaneHeader({ pane, result }: Props) {
  const { inUnit } = useVocabulary();
  const isBaseline = useScenario((scenario) => scenario.baseline === pane.id);
  const alone = useScenario((scenario) => scenario.panes.length === 1);
  const maximised = useScenario((scenario) => scenario.maximised === pane.id);
  const sent = useScenario((scenario) => sentFigures(scenario, pane.id));
  const sentBaseline = useScenario((scenario) => sentFigures(scenario, scenario.baseline));
  const ownBaseline = useBaselineMetrics(pane.id);
  const baseline = sent && !isBaseline ? sentBaseline : ownBaseline;
  const headlines = headlinesFor(usePanes().map(({ policy }) => policy));
  const welcomes = useWelcome();
  const subtitle = [sent && 'sender’s figures', isBaseline && !alone && 'baseline', pane.settings]
    .filter(Boolean)
    .join(' · ');
  return (
    <div className="pane-header">
      <div
        className={`pane-title ${pane.name.length > LONGEST_ON_ONE_LINE ? 'pane-title-long' : ''}`}
        title={`${[pane.name, pane.settings].filter(Boolean).join(', ')}. ${inUnit(pane.policy.definition.summary)}`}
        onClick={() => explainPane(pane.id)}
      >
        <h2>{pane.name}</h2>
        <p className="ellipsis muted">
          <Starvation pane={pane} />
          {subtitle && <span>{subtitle}</span>}
        </p>
      </div>
      <dl className="pane-metrics">
        {headlines.map(([name, title]) => (
          <div key={name} title={inUnit(`${METRICS[name].title}: ${METRICS[name].definition}`)}>
            <dt>{title}</dt>
            <dd>
              {sent ? (
                <strong>{formatMetric(name, sent[name] ?? NaN)}</strong>
              ) : result ? (
                <Figure pane={pane} name={name} value={result.metrics[name] ?? NaN} />
              ) : (
                <strong>–</strong>
              )}
              {!sent && result?.done === false && <span className="change">so far</span>}
              {result && baseline && (
                <Change
                  value={(sent ?? result.metrics)[name] ?? NaN}
                  baseline={baseline[name] ?? NaN}
                  better={METRICS[name].better}
                />
              )}
            </dd>
          </div>
        ))}
      </dl>
      <div className="pane-actions">
        <IconButton
          label={maximised ? 'Show all panes' : 'Maximise'}
          icon={maximised ? Minimize2 : Maximize2}
          onClick={() => toggleMaximised(pane.id)}
        />
        <PaneMenu pane={pane} isBaseline={isBaseline} />
      </div>
      {welcomes && <p className="pane-rule muted">{pane.policy.definition.summary}</p>}
    </div>
  );
});

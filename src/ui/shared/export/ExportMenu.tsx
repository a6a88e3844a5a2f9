import { Download } from 'lucide-react';
import { hasWindow } from '../../../analysis/jobs/window';
import { messageOf } from '../../../base/errors';
import { lessonOnScreen } from '../../../lessons/lesson-steps';
import { PAPER_SIZES } from '../../../render/layout/paper-sizes';
import { showDialog } from '../../state/chrome';
import { figureOptionsOf } from '../../state/figures';
import { showError, showErrorUntil } from '../../state/notice';
import { useScenario } from '../../state/scenario';
import { whenFinished } from '../../workers/ask';
import { Menu, MenuHeading, MenuItem } from '../Menu';
import { reportFailedDownload } from '../on-demand';
import { UnfinishedRun } from './unfinished';

type Exports = typeof import('./exports');

function reportFailure(error: unknown): void {
  if (error instanceof UnfinishedRun) showErrorUntil(error.message, whenFinished());
  else showError(messageOf(error));
}

/** The code that exports is loaded when it is first wanted. */
export const exporting = (run: (exports: Exports) => unknown) => () =>
  void import('./exports').then(run, reportFailedDownload).catch(reportFailure);

/** `pane` is `null` for all the panes, even while one is maximised. */
export function PictureItems({ pane }: { pane: number | null }) {
  return (
    <>
      <MenuItem
        title="SVG"
        detail="For a slide, or to edit"
        onSelect={exporting((exports) => exports.exportPicture('svg', pane))}
      />
      <MenuItem
        title="PNG"
        detail="For a slide"
        onSelect={exporting((exports) => exports.exportPicture('png', pane))}
      />
      {Object.values(PAPER_SIZES).map((size) => (
        <MenuItem
          key={size.name}
          title={`For a paper, ${size.name} width`}
          detail={`A drawing ${size.millimetres} mm wide, on white`}
          onSelect={exporting((exports) => exports.exportPicture('svg', pane, size))}
        />
      ))}
    </>
  );
}

function ResultItems() {
  const hasNames = useScenario(({ trace }) => Boolean(trace.names?.user ?? trace.names?.group));
  const some = useScenario((scenario) => hasWindow(figureOptionsOf(scenario)));
  return (
    <>
      <MenuItem
        title="Report"
        detail="Whether to change from the baseline, as one printable file"
        onSelect={exporting((exports) => exports.exportReport())}
      />
      {hasNames && (
        <MenuItem
          title="With names"
          detail="The same, but users and accounts are named, not numbered"
          onSelect={exporting((exports) => exports.exportReport({ withNames: true }))}
        />
      )}
      <MenuHeading>All panes as a picture</MenuHeading>
      <PictureItems pane={null} />
      <MenuHeading>Tables</MenuHeading>
      <MenuItem
        title="Jobs as CSV"
        detail={`A row for each job ${some ? 'that the figures cover, ' : ''}under each policy`}
        onSelect={exporting((exports) => exports.exportJobs())}
      />
      <MenuItem
        title="Metrics as CSV"
        detail={`A row for each policy${some ? ', over the same jobs' : ''}`}
        onSelect={exporting((exports) => exports.exportMetrics())}
      />
    </>
  );
}

const savingBundle = (withNames: boolean) => () =>
  void import('./save-bundle').then(
    ({ saveBundle }) => saveBundle({ withNames }),
    reportFailedDownload,
  );

export function ExportMenu({ showsPanes }: { showsPanes: boolean }) {
  const hasNames = useScenario(({ trace }) => Object.values(trace.names ?? {}).some(Boolean));
  const isLesson = useScenario((scenario) => lessonOnScreen(scenario) !== null);
  const trigger = (
    <button className="button quiet">
      <Download size={15} aria-hidden />
      <span>Export</span>
    </button>
  );
  return (
    <Menu align="end" trigger={trigger}>
      {(showsPanes || isLesson) && (
        <MenuItem
          title="Slides or an animation"
          detail={`${isLesson ? 'This lesson' : 'A run of steps'}, with captions`}
          onSelect={() => showDialog('slides')}
        />
      )}
      {showsPanes && <ResultItems />}
      <MenuHeading>To open anywhere, with no network</MenuHeading>
      <MenuItem
        title="One HTML file"
        detail="The app, this view and all the jobs"
        onSelect={savingBundle(false)}
      />
      {hasNames && (
        <MenuItem
          title="The file, names included"
          detail="Users, accounts, partitions and jobs are named, not numbered"
          onSelect={savingBundle(true)}
        />
      )}
    </Menu>
  );
}

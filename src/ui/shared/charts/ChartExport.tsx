import { Download } from 'lucide-react';
import { Fragment } from 'react';
import { messageOf } from '../../../base/errors';
import { PAPER_SIZES } from '../../../render/layout/paper-sizes';
import { showError } from '../../state/notice';
import { IconButton } from '../../widgets/IconButton';
import { Menu, MenuHeading, MenuItem } from '../Menu';
import { exportChartPicture, exportChartTable, type Chart } from './export-chart';

const reportFailure = (error: unknown) => showError(messageOf(error));

export function ChartExport({ chart }: { chart: Chart }) {
  const trigger = (
    <IconButton className="chart-export" label={`Save “${chart.title}”`} icon={Download} />
  );
  return (
    <Menu align="end" trigger={trigger}>
      {Object.values(PAPER_SIZES).map((size) => (
        <Fragment key={size.name}>
          <MenuHeading>{size.title}</MenuHeading>
          {(['svg', 'png'] as const).map((format) => (
            <MenuItem
              key={format}
              title={`${format.toUpperCase()}, ${size.name} width`}
              onSelect={() => void exportChartPicture(chart, format, size).catch(reportFailure)}
            />
          ))}
        </Fragment>
      ))}
      <MenuHeading>The numbers</MenuHeading>
      <MenuItem title="CSV" onSelect={() => void exportChartTable(chart).catch(reportFailure)} />
    </Menu>
  );
}

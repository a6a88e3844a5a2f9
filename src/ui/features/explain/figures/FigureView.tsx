import type { DecisionFigure } from '../../../../policies/framework/definition/figures';
import type { JobStyles } from '../../../../services/simulator/pane-run';
import { Bars } from './Bars';
import { Bin } from './Bin';
import { Choices } from './Choices';
import { Cycle } from './Cycle';
import './figures.css';
import { LosTable } from './LosTable';
import { Packings } from './Packings';
import { Partitions } from './Partitions';
import { Ratios } from './Ratios';
import { Scores } from './Scores';

export function FigureView({
  figure,
  jobStyles,
}: {
  figure: DecisionFigure;
  jobStyles: JobStyles;
}) {
  switch (figure.kind) {
    case 'shadow':
      return null; // The pane draws this figure.
    case 'ranking':
      return <Scores figure={figure} jobStyles={jobStyles} />;
    case 'table':
      return <LosTable figure={figure} jobStyles={jobStyles} />;
    case 'window':
      return <Packings figure={figure} jobStyles={jobStyles} />;
    case 'choices':
      return <Choices figure={figure} jobStyles={jobStyles} />;
    case 'bars':
      return <Bars figure={figure} jobStyles={jobStyles} />;
    case 'ratios':
      return <Ratios figure={figure} />;
    case 'partitions':
      return <Partitions figure={figure} jobStyles={jobStyles} />;
    case 'bin':
      return <Bin figure={figure} jobStyles={jobStyles} />;
    case 'cycle':
      return <Cycle figure={figure} jobStyles={jobStyles} />;
  }
}

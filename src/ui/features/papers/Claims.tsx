import { causesOf } from '../../../reproduction/framework/describe';
import { formatFigure } from '../../../reproduction/framework/units';
import { CAVEATS, VERDICTS, type Judged } from '../../../reproduction/framework/verdicts';

function ClaimRow({ check, running }: { check: Judged; running: boolean }) {
  const { claim, published, measured, unit, verdict, tolerance, cause, caveats } = check;
  return (
    <tr>
      <th scope="row">{claim}</th>
      <td>
        {formatFigure(published, unit)}{' '}
        {typeof published === 'number' && <small>{tolerance}</small>}
      </td>
      <td>{formatFigure(measured, unit)}</td>
      <td>
        <span
          className="verdict"
          data-verdict={verdict}
          title={verdict === 'not run' ? undefined : VERDICTS[verdict]}
        >
          {running ? '…' : verdict}
        </span>
        {cause && <small className="verdict-note">cause: {cause}</small>}
        {caveats.map((caveat) => (
          <small key={caveat} className="verdict-note" title={CAVEATS[caveat]}>
            {caveat}
          </small>
        ))}
      </td>
    </tr>
  );
}

/** A trial's checks, and under them the evidence for the cause of each difference. */
export function Claims({ checks, running }: { checks: Judged[]; running: boolean }) {
  return (
    <div className="trial-claims">
      <table className="data-table claims">
        <thead>
          <tr>
            <th>Claim</th>
            <th>Paper</th>
            <th>Ours</th>
            <th>Verdict</th>
          </tr>
        </thead>
        <tbody>
          {checks.map((check, i) => (
            <ClaimRow key={i} {...{ check, running }} />
          ))}
        </tbody>
      </table>
      {causesOf(checks).map(({ heading, evidence }) => (
        <p key={heading} className="prose">
          <strong>{heading}</strong> {evidence}
        </p>
      ))}
    </div>
  );
}

export function Awaiting() {
  return (
    <p className="placeholder" aria-busy>
      This is drawn once the runs have finished.
    </p>
  );
}

import { useEffect, useState, type ComponentType } from 'react';

/** A part of the page whose script is fetched when it is first shown. */
export function onDemand<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  let loaded: ComponentType<Props> | null = null;
  return function OnDemand(props: Props) {
    const [{ Part, failed }, setState] = useState({ Part: loaded, failed: false });
    useEffect(() => {
      if (Part) return;
      load().then(
        (part) => setState({ Part: (loaded = part), failed: false }),
        () => setState({ Part: null, failed: true }),
      );
    }, [Part]);
    if (Part) return <Part {...props} />;
    if (!failed) return <div className="placeholder" aria-busy />;
    // A browser does not ask twice for a module that failed. The address holds the scenario.
    return (
      <div className="placeholder" role="alert">
        This part could not be downloaded. What you have open is kept when you reload.
        <button className="button" onClick={() => location.reload()}>
          Reload
        </button>
      </div>
    );
  };
}

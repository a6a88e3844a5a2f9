import type { Remote } from 'comlink';
import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../base/errors';
import type { PageLaboratory as Laboratory } from '../../exports/page-laboratory';
import type { Parcel } from '../../runner/parcel';
import { inLaboratory } from './laboratories';
import { LaneRestarted } from './lane';

/** Work that a click begins. It ends when other work begins, or its component goes. */
export function useWork() {
  const current = useRef<AbortController>(null);
  const [{ busy, failure }, setState] = useState({ busy: false, failure: '' });
  const cancel = () => current.current?.abort();
  useEffect(() => cancel, []);
  async function begin<Result>(
    trace: Parcel | undefined,
    work: (laboratory: Remote<Laboratory>) => Promise<Result>,
  ): Promise<Result | null> {
    cancel();
    const own = (current.current = new AbortController());
    setState({ busy: true, failure: '' });
    let failure = '';
    try {
      return await inLaboratory(own.signal, trace, work);
    } catch (error) {
      if (!(error instanceof LaneRestarted)) failure = messageOf(error);
      return null;
    } finally {
      if (current.current === own) setState({ busy: false, failure });
    }
  }
  return { begin, cancel, busy, failure };
}

import { create } from 'zustand';
import { describeDetail } from '../../render/detail';
import type { Frame } from '../../render/frame';

/** How much each pane on screen leaves out, so that the legend can say so. */
export const useDetail = create<Record<number, { stacked: boolean; note: string } | null>>(
  () => ({}),
);

/** Returns the clean-up for an effect. */
export function reportDetail(pane: number, frame: Frame | null): () => void {
  useDetail.setState({
    [pane]: frame && { stacked: frame.occupancy !== null, note: describeDetail(frame) },
  });
  return () => useDetail.setState({ [pane]: null });
}

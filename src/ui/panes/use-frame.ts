import { useCallback, useState } from 'react';
import type { Frame } from '../../render/frame';
import { unpackMarks } from '../../render/marks';
import type { Box } from '../../render/surface';
import { usePixelRatio } from '../controls/use-size';
import { ask } from '../runs/pool';
import type { PaneResult } from '../runs/results';
import { useAnswer } from '../runs/use-answer';
import { useScenario } from '../state/scenario';
import { useShownRows } from '../timeline/rows';
import { useVisibleRange } from '../timeline/viewport';

export interface Frames {
  frame: Frame | null;
  /** The last whole picture, while `frame` is of a run that is still going. */
  stale: Frame | null;
  /** Whether `frame` is of the present result and viewport. */
  fresh: boolean;
}

export function useFrame(
  pane: number,
  result: PaneResult | undefined,
  { width, height }: Box,
): Frames {
  const { kind, colourBy, rows } = useScenario((scenario) => scenario.view);
  const selection = useScenario((scenario) => scenario.selection);
  const range = useVisibleRange();
  const pixelRatio = usePixelRatio();
  const [whole, setWhole] = useState<Frame | null>(null);
  const { answer: frame, fresh } = useAnswer(
    useCallback(async () => {
      if (!result || width <= 1) return null;
      const request = { kind, colourBy, range, rows, width, height, pixelRatio, selection };
      const packed = await ask(pane, (runner, key) => runner.frame(key, request));
      if (!packed) return null;
      const unpacked = { ...packed, marks: unpackMarks(packed.marks) };
      if (unpacked.finalUntil === Infinity) setWhole(unpacked);
      if (kind === 'gantt') useShownRows.setState(unpacked.rows);
      return unpacked;
    }, [pane, result, kind, colourBy, range, rows, width, height, pixelRatio, selection]),
  );
  return { frame, stale: whole !== frame && whole?.kind === frame?.kind ? whole : null, fresh };
}

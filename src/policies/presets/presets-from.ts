import { definePreset } from '../define';
import type { Family, PolicyDefinition } from '../definition';
import type { PaperId } from '../papers';
import type { ParameterValues } from '../parameters';

/** For a table of one paper's presets, a row each. */
export const presetsFrom =
  (paper: PaperId, family: Family) =>
  (
    base: PolicyDefinition,
    id: string,
    title: string,
    summary: string,
    defaults: ParameterValues,
    featured: string[] = [],
    otherPapers: PaperId[] = [],
  ): PolicyDefinition =>
    definePreset(
      base,
      { id, title, summary, family, papers: [paper, ...otherPapers], featured },
      defaults,
    );

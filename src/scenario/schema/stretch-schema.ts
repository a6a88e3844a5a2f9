import * as z from 'zod/mini';
import { METRICS } from '../../analysis/metrics/metrics';
import { toSeconds } from '../../base/units';
import { MAX_JOBS, MAX_PROCESSORS, MAX_TIME } from '../../workload/trace/trace';
import { MAX_PANES, MAX_STRETCH_JOBS } from '../fields/limits';
import { keyOf, number, optionalFields, text, whole } from './schema-parts';

const moment = number(0, 10 * toSeconds(MAX_TIME));
const id = z.number();
const processorId = whole(0, MAX_PROCESSORS);
/** A job can be in a table twice: for its test run, and for its real one. */
const table = <Row extends z.core.SomeType>(row: Row) =>
  z.array(row).check(z.maxLength(2 * MAX_STRETCH_JOBS));

const amount = whole(0, 2 ** 31);
const nodes = z.array(z.tuple([amount, amount, amount], amount));

const state = z.strictObject({
  policy: text(1000),
  lastPass: z.optional(moment),
  ended: table(z.tuple([id, moment, optionalFields({ nodes })])),
  running: table(
    z.tuple([
      id,
      moment,
      optionalFields({ processors: table(z.tuple([processorId, processorId])), nodes }),
    ]),
  ),
  reservations: table(
    z.tuple([id, moment, optionalFields({ promised: moment, flexible: z.boolean(), nodes })]),
  ),
  predictions: z.optional(table(z.tuple([id, moment, number(0.001, 10 * toSeconds(MAX_TIME))]))),
  site: z.optional(
    z.strictObject({
      outages: table(z.tuple([moment, moment, processorId])),
      limits: table(z.tuple([id, amount, processorId])),
    }),
  ),
});

const figures = z.optional(z.partialRecord(keyOf(METRICS), z.number().check(z.gte(0))));

/** The fields of a stretch that do not repeat a part of the scene. */
export const stretchFields = {
  from: moment,
  to: moment,
  states: z.array(state).check(z.minLength(1), z.maxLength(MAX_PANES)),
  window: optionalFields({ from: moment, to: moment }),
  whole: z.optional(
    z.strictObject({
      count: whole(1, MAX_JOBS),
      meanRuntime: moment,
      waitBounds: z.optional(z.array(moment).check(z.length(4))),
    }),
  ),
  panes: z.optional(
    z
      .array(
        z.strictObject({ policy: text(1000), approximate: z.optional(z.literal(true)), figures }),
      )
      .check(z.maxLength(MAX_PANES)),
  ),
};

import type { Format } from '../reading';
import { swf } from '../swf/read';
import { batsimWorkload } from './batsim';
import { pbsLog } from './pbs';
import { anyTable, knownTable } from './table';

/** The first that recognises a file reads it. */
export const FORMATS: Format[] = [batsimWorkload, pbsLog, knownTable, swf, anyTable];

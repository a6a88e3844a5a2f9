import { expose } from 'comlink';
import { PageLaboratory } from '../src/exports/page-laboratory';

expose(new PageLaboratory());

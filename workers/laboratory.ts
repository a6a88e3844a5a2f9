import { expose } from 'comlink';
import { Laboratory } from '../src/runner/laboratory';

expose(new Laboratory());

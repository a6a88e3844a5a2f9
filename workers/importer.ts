import { expose } from 'comlink';
import { importer } from '../src/runner/importer';

expose(importer);

/** Starts keeping the user's work in the browser. It is loaded after the first screen. */
import { keepWork } from '../state/drafts/keep-work';
import { keepEditHistory } from '../workers/opening/keep-edit-history';

keepWork();
keepEditHistory();

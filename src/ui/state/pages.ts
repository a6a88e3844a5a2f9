import type { Page } from '../../scenario/view';
import { pause } from '../playback/playhead';
import { changeView } from './scenario';

export function showPage(page: Page): void {
  pause();
  changeView({ page, paper: null });
}

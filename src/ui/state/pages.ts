import type { Page, View } from '../../scenario/view';
import { pause } from '../playback/playhead';
import { useChrome } from './chrome';
import { changeView } from './scenario';

export function showPage(page: Page): void {
  pause();
  changeView({ page, paper: null, activity: null });
}

/** An editor needs the room that the sliders have. */
export function showTool(tool: View['tool']): void {
  changeView({ page: 'explore', activity: null, tool });
  useChrome.setState({ sidebar: innerWidth >= (tool ? 1600 : 800) });
}

import { paintSheet, SHEET_WIDTH, sheetLayout, sheetTitle, type Sheet } from './sheet';
import { SvgSurface } from './svg-surface';

export function sheetAsSvg(sheet: Sheet): string {
  const surface = new SvgSurface();
  paintSheet(surface, sheet);
  const { height } = sheetLayout(sheet.panes.length, sheet.workload.widestLabel);
  return surface.toDocument(sheetTitle(sheet), SHEET_WIDTH, height);
}

import { parsePolicy } from '../policies/spec';

/** A name for each spec's pane: its policy's title, numbered from the second of a kind on. */
export function paneNames(specs: readonly string[]): string[] {
  const seen = new Map<string, number>();
  return specs.map((spec) => {
    const { title } = parsePolicy(spec).definition;
    const nth = (seen.get(title) ?? 0) + 1;
    seen.set(title, nth);
    return nth === 1 ? title : `${title} ${nth}`;
  });
}

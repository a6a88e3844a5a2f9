const digits = (value) =>
  value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(value >= 10 ? 3 : 2);

export const ms = (value) => `${digits(value)} ms`;
export const mb = (value) => `${digits(value)} MB`;
export const times = (value) => `${digits(value)}×`;

/** Begins a Markdown table, and returns a function that prints a row as soon as it is measured. */
export function table(title, headings) {
  const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n`);
  row(...headings);
  row(...headings.map((_, i) => (i === 0 ? '---' : '--:')));
  return row;
}

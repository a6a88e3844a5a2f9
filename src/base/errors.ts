/** A fault in what the user gave us. Its message is shown as it is, with no stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Quotes outside text for a message: short, and without characters that would drive a terminal. */
export function quote(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return `"${printable(shown)}"`;
}

export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\uFFFD');
}

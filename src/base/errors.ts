/** A fault in what the user gave us. Its message is shown as it is, with no stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A refusal for which the page offers a way out. Of an error in a worker, only the name and the message reach the page. */
export class RemediableError extends InputError {
  constructor(
    override name: 'NoRecordError' | 'NodesError',
    message: string,
  ) {
    super(message);
  }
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

/** The attempt's result, or what `otherwise` makes of its refusal. Any other error is a fault, and is thrown on. */
export function unlessRefused<Result, Refused>(
  attempt: () => Result,
  otherwise: (message: string) => Refused,
): Result | Refused {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof InputError) return otherwise(error.message);
    throw error;
  }
}

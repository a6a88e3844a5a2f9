/** Tells scenarios from traces, without loading what it takes to read one. */

export const SNIFF_BYTES = 1 << 16;

/** The only trace that begins with a brace is Batsim's. Zero bytes are those of UTF-16. */
export function looksLikeScenarioFile(head: Uint8Array): boolean {
  const textOf = (bytes: number) =>
    new TextDecoder().decode(head.subarray(0, bytes).filter((byte) => byte !== 0));
  return (
    /^[\s\uFFFD]*\{/.test(textOf(256)) &&
    !/[^\\]"(nb_res|profiles|subtime)"\s*:/.test(textOf(SNIFF_BYTES))
  );
}

export function looksLikeLink(text: string): boolean {
  return /^(https?:\/\/|#|\S*#v=\d)\S*$/i.test(text.trim());
}

export function isWebAddress(address: string): boolean {
  return /^https?:\/\//i.test(address) && URL.canParse(address);
}

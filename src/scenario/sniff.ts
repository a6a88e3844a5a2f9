/** Tells scenarios from traces, without loading what it takes to read one. */

export const SNIFF_BYTES = 64;

/** No SWF file begins with a brace. Zero bytes are those of UTF-16. */
export function looksLikeScenarioFile(head: Uint8Array): boolean {
  return /^[\s\uFFFD]*\{/.test(
    new TextDecoder().decode(head.subarray(0, SNIFF_BYTES).filter((byte) => byte !== 0)),
  );
}

export function looksLikeLink(text: string): boolean {
  return /^(https?:\/\/|#|\S*#v=\d)\S*$/i.test(text.trim());
}

export function isWebAddress(address: string): boolean {
  return /^https?:\/\//i.test(address) && URL.canParse(address);
}

// UTF-8 text, looked at without making a string of it.

/** Node's Buffer. The published types may not name it, since a user's project need not have Node's types. */
export type Bytes = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer B } }
  ? B
  : Uint8Array;

export const NEWLINE: number = 0x0a;
export const RETURN: number = 0x0d;
export const SPACE: number = 0x20;
export const QUOTE: number = 0x22;

/** The length in bytes of the white space at a place, or 0. It is what `trim` removes, but for the end of a line. */
export function spaceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead === SPACE || (lead >= 0x09 && lead <= RETURN && lead !== NEWLINE) ? 1 : 0;
  if (lead === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  if (!(lead >= 0xe1 && lead <= 0xef)) return 0;
  const code = ((lead & 0x0f) << 12) | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f);
  return /\s/.test(String.fromCharCode(code)) ? 3 : 0;
}

/** The first place from `at` on that is neither white space nor the end of a line. */
export function skipBlank(bytes: Uint8Array, at: number): number {
  let place = at;
  while (place < bytes.length) {
    const length = bytes[place] === NEWLINE ? 1 : spaceLength(bytes, place);
    if (length === 0) break;
    place += length;
  }
  return place;
}

/** The start of the next line, or the end of the text. */
export function nextLine(bytes: Bytes, at: number): number {
  return bytes.indexOf(NEWLINE, at) + 1 || bytes.length;
}

export function countNewlines(bytes: Bytes): number {
  let count = 0;
  for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) count++;
  return count;
}

/** Turns each CR LF, CR CR LF and lone CR into LF, in place. */
export function unifyNewlines(bytes: Bytes): Bytes {
  let to = bytes.indexOf(RETURN);
  if (to < 0) return bytes;
  for (let from = to; from < bytes.length; from++) {
    const byte = bytes[from];
    if (byte === RETURN) {
      if (bytes[from + 1] === NEWLINE) from++;
      else if (bytes[from + 1] === RETURN && bytes[from + 2] === NEWLINE) from += 2;
    }
    bytes[to++] = byte === RETURN ? NEWLINE : byte;
  }
  return bytes.subarray(0, to);
}

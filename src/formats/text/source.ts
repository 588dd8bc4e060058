// From a file to its text. Every reader starts here: unzipping, decoding and line endings are settled once.
import { isAscii, isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { gunzipSync } from "node:zlib";
import { InputError, unexpected } from "../../problem/errors.js";
import { type Bytes, countNewlines, skipBlank, unifyNewlines } from "./bytes.js";
import { iconv } from "./libraries.js";
import { checkLimit, LIMITS } from "./limits.js";
import { type Input, type ReadOptions, warn } from "./options.js";
import { readWorkbook } from "./workbook.js";

/** How a file was saved, so that one made from it can be saved the same way. */
export interface Saving {
  readonly encoding: string;
  readonly byteOrderMark: boolean;
  readonly newline: string;
}

export interface Source {
  readonly name: string;
  /** In UTF-8, with no byte-order mark, and "\n" for each line ending. */
  readonly bytes: Bytes;
  /** The same as a string, which is made on first use. */
  readonly text: string;
  readonly saving: Saving;
  /** The sheet, if this is a workbook's. Then commas part the cells, all text is in quotes, and numbers have points. */
  readonly sheet?: string;
}

const OPENING_BYTES: number = 8192;

const ZIP_MARK: string = "504b0304";

const MARKS: readonly (readonly [string, string])[] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

const NOT_TEXT: readonly (readonly [string, string])[] = [
  ["d0cf11e0", "an Excel workbook of the old kind, or one with a password; save it as plain .xlsx, or as CSV"],
  ["fd377a58", "compressed with xz; unpack it, or use gzip"],
  ["425a6839", "compressed with bzip2; unpack it, or use gzip"],
];

export function readSource(input: Input, options: ReadOptions = {}): Source {
  const name = nameOf(input);
  const content = typeof input === "string" ? readBytes(input) : input.content;
  checkLimit(name, content.length, "bytes", LIMITS.bytes);
  // A caller's bytes are copied, since they are changed here and kept by a table.
  const own = typeof input === "string" ? (content as Buffer) : Buffer.from(content);
  const stored = typeof content === "string" ? own : unzip(name, own);
  if (stored.toString("hex", 0, 4) === ZIP_MARK) {
    const { sheet, text } = readWorkbook(name, stored, options);
    return Object.assign(readSource({ name, content: text }), { sheet });
  }
  const encoding = typeof content === "string" ? "utf-8" : encodingOf(name, stored, options);
  const decoded = toUtf8(name, stored, encoding);
  let [start, end] = [0, decoded.length];
  while (decoded.toString("hex", start, start + 3) === "efbbbf") start += 3;
  // DOS programs end a file with Ctrl-Z, and some pad it with zeros.
  while (end > 0 && (decoded[end - 1] === 0x1a || decoded[end - 1] === 0)) end--;
  const newline = decoded.includes("\r\n") ? "\r\n" : "\n";
  const bytes = unifyNewlines(decoded.subarray(start, end));
  if (bytes.includes(0)) {
    throw new InputError(
      `${name}, line ${countNewlines(bytes.subarray(0, bytes.indexOf(0))) + 1} is binary; expected text`,
    );
  }
  if (skipBlank(bytes, 0) === bytes.length) throw new InputError(`${name} is empty`);
  let text: string | undefined;
  return {
    name,
    bytes,
    get text(): string {
      // Node keeps a long latin1 string outside the heap.
      text ??= bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
      return text;
    },
    saving: { encoding, byteOrderMark: start > 0, newline },
  };
}

/** The first few thousand characters, from the first that is not blank: enough to tell one format from another. */
export function openingOf({ bytes }: Source): string {
  const start = skipBlank(bytes, 0);
  return bytes.toString("utf8", start, start + OPENING_BYTES);
}

export function nameOf(input: Input): string {
  if (typeof input === "string") return input;
  const valid = typeof input?.content === "string" || input?.content instanceof Uint8Array;
  if (!valid || typeof input.name !== "string") throw unexpected("the file", input, "a path, or { name, content }");
  return input.name;
}

/** The ending of a file's name in lower case, behind any ".gz": "mps" for "Model.MPS.gz". */
export function extensionOf(name: string): string {
  return /\.([a-z0-9]+?)(?:\.gz)?$/i.exec(name)?.[1].toLowerCase() ?? "";
}

/** "a.csv, line 3", for a position in the file's text. */
export function placeAt(name: string, text: string, position: number): string {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < position; at = text.indexOf("\n", at + 1)) line++;
  return `${name}, line ${line}`;
}

/** Each line that is not blank, trimmed, with its number. */
export function* linesOf(text: string): Generator<readonly [line: string, number: number], void> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    const line = end > start ? text.slice(start, end).trim() : "";
    if (line) yield [line, number];
    start = end + 1;
  }
}

/** Turns the system's refusal to open a file into an InputError, and leaves other errors as they are. */
export function fileError(doing: string, error: unknown): unknown {
  const { errno, code, message } = error as NodeJS.ErrnoException;
  if (code === undefined) return error;
  return new InputError(`cannot ${doing}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}`);
}

/** A pipe or a device does not tell its size, so the room for it grows as it is read. */
function readBytes(path: string): Buffer {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const { size } = fstatSync(file);
    checkLimit(path, size, "bytes", LIMITS.bytes);
    let bytes = Buffer.allocUnsafe(size + 1);
    for (let total = 0; ; ) {
      if (total === bytes.length) bytes = Buffer.concat([bytes], Math.min(2 * total + 65_536, LIMITS.bytes + 1));
      const count = readSync(file, bytes, total, bytes.length - total, null);
      if (count === 0) return bytes.subarray(0, total);
      total += count;
      checkLimit(path, total, "bytes or more", LIMITS.bytes);
    }
  } catch (error) {
    throw fileError(`read ${path}`, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function unzip(name: string, bytes: Buffer): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.bytes, chunkSize: 1 << 20 });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== "ERR_BUFFER_TOO_LARGE") throw new InputError(`${name} is a damaged gzip file: ${message}`);
    throw new InputError(`${name} unzips to more than the limit of ${LIMITS.bytes.toLocaleString("en-US")} bytes`);
  }
}

function encodingOf(name: string, bytes: Buffer, options: ReadOptions): string {
  const start = bytes.toString("hex", 0, 4);
  const foreign = NOT_TEXT.find(([magic]) => start === magic);
  if (foreign) throw new InputError(`${name} is ${foreign[1]}`);
  if (bytes.toString("latin1", 257, 262) === "ustar") throw new InputError(`${name} is a tar archive; unpack it`);
  const marked = MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  const { encoding } = options;
  if (encoding !== undefined) {
    if (iconv().encodingExists(encoding)) return encoding;
    throw unexpected("--encoding", encoding, "a name such as utf-8, windows-1250 or shift_jis");
  }
  // Unmarked UTF-16 shows in its digits and separators, which have a zero for every other byte.
  const zeros = [0, 0];
  const sample = Math.min(bytes.length, 4096);
  for (let k = 0; k < sample; k++) if (bytes[k] === 0) zeros[k % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) > sample / 8) return zeros[0] > zeros[1] ? "utf-16be" : "utf-16le";
  return isUtf8(bytes) || zeros[0] + zeros[1] > 0 ? "utf-8" : codePageOf(name, bytes, options);
}

/** No file marks its code page. Western text has few accented letters in a row, and other scripts have little else. */
function codePageOf(name: string, bytes: Buffer, options: ReadOptions): string {
  const text = bytes.toString("latin1");
  const strange = text.search(/[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{4}/);
  if (strange >= 0) {
    const fix = "name its code page with --encoding, such as windows-1251 or shift_jis";
    throw new InputError(`${placeAt(name, text, strange)} is neither UTF-8 nor Western European text; ${fix}`);
  }
  // Accented letters in UTF-8 show that the rest is damage, which decoding then points out.
  if (/[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\xbf]{2}/.test(text)) return "utf-8";
  const place = placeAt(name, text, text.search(/[\x80-\xff]/));
  warn(options, `${place} is not UTF-8, so the file is read as windows-1252; --encoding names another code page`);
  return "windows-1252";
}

function toUtf8(name: string, bytes: Buffer, encoding: string): Buffer {
  if (encoding === "utf-8" && isUtf8(bytes)) return bytes;
  const text = encoding === "utf-8" ? bytes.toString("utf8") : iconv().decode(bytes, encoding, { stripBOM: false });
  const damaged = text.indexOf("\uFFFD");
  if (damaged >= 0)
    throw new InputError(`${placeAt(name, text, damaged)} is not valid ${encoding}; mend it, or give --encoding`);
  return Buffer.from(text);
}

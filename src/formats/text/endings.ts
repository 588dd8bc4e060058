// An output's format follows the ending of its name, or the name is refused. An ending that promises nothing, such as
// .out, gets the command's usual format.
import { InputError } from "../../problem/errors.js";
import { bytesOf, type Content } from "./files.js";
import { iconv } from "./libraries.js";
import { extensionOf, type Saving } from "./source.js";

/** Endings by which other programs would expect a format of their own. */
const PROMISING: ReadonlySet<string> = new Set(
  [
    "csv tsv json mtx sol html htm lp mps tsp jsonl ndjson xml yaml yml toml tex",
    "xls xlsx xlsm xlsb ods numbers doc docx odt pdf svg png jpg jpeg",
    "parquet feather arrow avro orc rds rda rdata sav dta sas7bdat xpt mat npy npz h5 hdf5 pkl pickle db sqlite dbf",
    "zip tar tgz bz2 xz zst 7z rar",
  ].flatMap((line) => line.split(" ")),
);

/** Refuses a name that promises a format other than those in `written`. */
export function checkEnding(flag: string, path: string, written: readonly string[]): void {
  const ending = extensionOf(path);
  if (!PROMISING.has(ending) || written.includes(ending)) return;
  const choices = written.map((one) => `.${one}`).join(", ");
  throw new InputError(`${flag} ${path}: this command cannot write a .${ending} file; use one of ${choices}`);
}

/** A user's table as it was saved, with what parts its cells. A space stands for any run of white space. */
export interface Delimited extends Iterable<Uint8Array> {
  readonly delimiter: string;
  readonly saving: Saving;
}

/**
 * The table with tabs for a .tsv file and commas for a .csv file. A .csv file keeps semicolons, which spreadsheets write
 * where the comma is the decimal mark, and it keeps a delimiter that the user has `stated`, and so will state again.
 */
export function delimitedFor(path: string, table: Delimited, stated: boolean): Content {
  const { delimiter, saving } = table;
  const ending = extensionOf(path);
  const isWrong = ending === "tsv" ? delimiter !== "\t" : ending === "csv" && !stated && !",;".includes(delimiter);
  if (!isWrong) return table;
  const whole = iconv().decode(bytesOf(table), saving.encoding);
  const text = whole.replace(/^"?sep=."?[ ,;\t]*\r?\n/i, "");
  const wanted = ending === "tsv" ? "\t" : /(?:^|[\s|])-?[\d.]+,\d+%?(?:$|[\s|])/.test(text) ? ";" : ",";
  const mark = `\\u{${delimiter.codePointAt(0)?.toString(16)}}`;
  const cells =
    delimiter === " "
      ? /[^\S\r\n]*("(?:[^"]|"")*"|\S*)[^\S\r\n]*(\r?\n|$|(?=\S))/gu
      : new RegExp(`( *"(?:[^"]|"")*" *|[^${mark}\\r\\n]*)(${mark}|\\r?\\n|$)`, "gu");
  const changed = text.replace(cells, (all: string, cell: string, end: string, at: number): string => {
    const isQuoted = /^ *".*" *$/s.test(cell);
    const safe = isQuoted
      ? cell.trim()
      : /[,;\t"]/.test(cell) && !isDecimal(cell, wanted)
        ? `"${cell.replaceAll('"', '""')}"`
        : cell;
    const isLast = end.endsWith("\n") || (end === "" && at + all.length === text.length);
    return safe + (isLast ? end : wanted);
  });
  return iconv().encode(saving.byteOrderMark ? `\uFEFF${changed}` : changed, saving.encoding, { addBOM: false });
}

/** Whether a cell is a number whose comma needs no quotes. With them, R would take it for text. */
function isDecimal(cell: string, delimiter: string): boolean {
  return delimiter !== "," && /^[-+]?[\d.]*,\d+%?$/.test(cell);
}

/** A path, or a file's content under a name. The name appears in messages, and its ending can tell the format. */
export type Input = string | { readonly name: string; readonly content: string | Uint8Array };

/** What settles a file that can be read in two ways. Each is also a flag of the commands. */
export interface ReadOptions {
  /** For a file that is neither UTF-8 nor marked, such as "windows-1251". */
  readonly encoding?: string;
  /** One character, "tab" or "space". */
  readonly delimiter?: string;
  readonly decimal?: "point" | "comma";
  /** The number of lines to pass over at the top of a table. */
  readonly skip?: number;
  /** Whether a table's first line names its columns. */
  readonly header?: boolean;
  /** A workbook's sheet, by name or by number from 1. By default the first visible one with anything in it. */
  readonly sheet?: string | number;
  /** Receives each assumption that a reader had to make. By default they go to standard error. */
  readonly warn?: (message: string) => void;
  /** Receives a sentence for each table, which says how it was read. */
  readonly onRead?: (sentence: string) => void;
}

export function warn(options: Pick<ReadOptions, "warn">, message: string): void {
  if (options.warn) options.warn(message);
  else console.error(`warning: ${message}`);
}

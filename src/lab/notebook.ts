// A notebook's file, in a form that changes only when its cells or their outputs do.
import { createHash } from "node:crypto";

export const PLOTLY_TYPE: string = "application/vnd.plotly.v1+json";

/** The file holds a text as one string or as its lines. */
type Text = string | readonly string[];

export interface Output {
  readonly output_type: string;
  readonly name?: string;
  readonly text?: Text;
  readonly data?: Readonly<Record<string, unknown>>;
}

export interface Cell {
  readonly cell_type: string;
  readonly id?: string;
  readonly source: Text;
  readonly metadata?: { readonly tags?: readonly string[] };
  readonly attachments?: unknown;
  readonly execution_count?: number | null;
  readonly outputs?: readonly Output[];
}

export interface Notebook {
  readonly cells: readonly Cell[];
}

const METADATA = {
  kernelspec: { display_name: "TypeScript", language: "typescript", name: "tslab" },
  language_info: { file_extension: ".ts", mimetype: "text/typescript", name: "typescript" },
};

export function joined(text: Text = ""): string {
  return typeof text === "string" ? text : text.join("");
}

function lines(text: Text | undefined): string[] {
  return joined(text).match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Where a stream is cut into messages depends on timing, so neighbours are put together again. */
function mergeStreams(outputs: readonly Output[]): Output[] {
  const merged: Output[] = [];
  for (const output of outputs) {
    const last = merged.at(-1);
    if (output.output_type !== "stream") merged.push(output);
    else if (last?.name !== output.name) merged.push({ ...output, text: lines(output.text) });
    else merged[merged.length - 1] = { ...output, text: lines(joined(last?.text) + joined(output.text)) };
  }
  return merged;
}

/** The file's text. It keeps no times or editor's state, and gives each figure's JSON a single line. */
export function formatNotebook(notebook: Notebook): string {
  const ids = new Set<string>();
  const cells = notebook.cells.map(({ cell_type, id, source, metadata, attachments, execution_count, outputs }) => {
    const hash = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 8);
    let name = id ?? hash(joined(source));
    while (ids.has(name)) name = hash(name);
    ids.add(name);
    const code = cell_type === "code";
    return {
      attachments,
      cell_type,
      execution_count: code ? (execution_count ?? null) : undefined,
      id: name,
      metadata: { tags: metadata?.tags },
      outputs: code ? mergeStreams(outputs ?? []) : undefined,
      source: lines(source),
    };
  });
  const file = { cells, metadata: METADATA, nbformat: 4, nbformat_minor: 5 };
  const text = JSON.stringify(file, (key, value) => (key === PLOTLY_TYPE ? JSON.stringify(value) : value), 1);
  const unquote = (line: string): string => {
    const [, key, json, comma] = /^( +"[^"]+": )(".*")(,?)$/s.exec(line) ?? [];
    return key?.includes(PLOTLY_TYPE) ? key + JSON.parse(json) + comma : line;
  };
  return `${text.split("\n").map(unquote).join("\n")}\n`;
}

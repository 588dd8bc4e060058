import { readdirSync } from "node:fs";
import { extname } from "node:path";
import type { Catalog } from "./kind.js";

/** The entries of every file in catalog/. */
export async function loadCatalog(): Promise<Required<Catalog>> {
  const folder = new URL("catalog/", import.meta.url);
  const files = readdirSync(folder).filter((file) => file.endsWith(extname(import.meta.url)));
  const parts: Catalog[] = [];
  for (const file of files.sort()) parts.push((await import(new URL(file, folder).href)).catalog);
  return { kinds: parts.flatMap(({ kinds = [] }) => kinds), families: parts.flatMap(({ families = [] }) => families) };
}

// The libraries behind the readers and writers, each loaded on first use so that importing this package stays cheap.
import { createRequire } from "node:module";

const load: NodeJS.Require = createRequire(import.meta.url);

export const csvParse = (): typeof import("csv-parse/sync") => load("csv-parse/sync");
export const csvStringify = (): typeof import("csv-stringify/sync") => load("csv-stringify/sync");
export const iconv = (): typeof import("iconv-lite") => load("iconv-lite");
export const zod = (): typeof import("zod") => load("zod");
export const fflate = (): typeof import("fflate") => load("fflate");
export const workbookLibrary = (): string => load.resolve("read-excel-file/node");

// tslab has no hooks, so the kernel reaches into its modules. Its version is pinned exactly for that reason.
import { createRequire } from "node:module";

/** Loads one of tslab's own files, such as "./jupyter.js", or a package as tslab sees it. */
export const fromTslab: NodeJS.Require = createRequire(createRequire(import.meta.url).resolve("tslab"));

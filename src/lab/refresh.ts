// `npm run notebooks [-- NAME ...]`: runs the notebooks and stores their outputs. One that fails is left as it was.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { writeOutput } from "../formats/text/files.js";
import { InputError } from "../problem/errors.js";
import { executeNotebook, findNotebooks } from "./execute.js";
import { ensureJupyter } from "./python.js";
import { runScript } from "./script.js";

runScript(async (): Promise<void> => {
  const paths = findNotebooks(process.argv.slice(2));
  const jupyter = await ensureJupyter();
  for (const path of paths) {
    try {
      const text = await executeNotebook(path, jupyter);
      const changed = text !== readFileSync(path, "utf8");
      if (changed) writeOutput(path, text);
      console.log(`${basename(path)}: ${changed ? "refreshed" : "unchanged"}`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(error.message);
      process.exitCode = 1;
    }
  }
});

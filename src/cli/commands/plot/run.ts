// `dround plot`
import { join } from "node:path";
import { writeOutput } from "../../../formats/text/files.js";
import { drawResults, reportOf } from "../../../plots/draw.js";
import { InputError } from "../../../problem/errors.js";
import { resultFolders } from "../../../suite/store/read.js";

/** A folder that cannot be read does not keep the others from being drawn. It is named at the end. */
export async function plot(root: string): Promise<void> {
  const folders = resultFolders(root);
  if (folders.length === 0) {
    throw new InputError(`${root} holds no results; expected a folder that "dround experiment" has written`);
  }
  const drawn: string[] = [];
  const faults: string[] = [];
  for (const folder of folders) {
    try {
      for (const path of await drawResults(folder)) console.log(path);
      drawn.push(folder);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(`${folder} was not drawn: ${error.message}`);
    }
  }
  if (drawn.length > 0) {
    const report = join(root, "report.html");
    writeOutput(report, await reportOf(drawn));
    console.log(report);
  }
  if (faults.length > 0) throw new InputError(faults.join("\n"));
}

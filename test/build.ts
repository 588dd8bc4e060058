// Tests run the built files, so those are brought up to date first.
import { run } from "../src/setup/project.mjs";

export function setup() {
  run(process.execPath, ["src/setup/build.mjs", "--if-stale"]);
}

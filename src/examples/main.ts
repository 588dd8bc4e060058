// `npm run data`: writes data/ afresh.
import { fileURLToPath } from "node:url";
import { writeOutput } from "../formats/text/files.js";
import { exampleFiles } from "./files.js";

for (const [name, text] of exampleFiles()) {
  writeOutput(fileURLToPath(new URL(`../../data/${name}`, import.meta.url)), text);
  console.log(`data/${name}`);
}

// Builds dist/: the AssemblyScript kernels first, then the TypeScript. With --if-stale, only when a source has changed.
import { createHash, randomUUID } from "node:crypto";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root, run } from "./project.mjs";

const KERNELS = join(root, "src/linalg/kernels.wasm.ts");
const STAMP = join(root, "dist/.sources");

/**
 * @param {string} folder
 * @returns {string} a hash of all that the build of this folder reads
 */
function hashSources(folder) {
  const hash = createHash("sha256");
  const sources = readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map(
    (name) => `${folder}/${name}`,
  );
  for (const name of ["package-lock.json", "tsconfig.json", "src/setup/build.mjs", ...sources.sort()]) {
    const path = join(root, name);
    if (path !== KERNELS && statSync(path).isFile()) hash.update(name).update(readFileSync(path));
  }
  return hash.digest("hex");
}

/**
 * Embeds the WebAssembly in a module, so that the library loads it with no file access and no top-level await.
 * @returns {void}
 */
function buildKernels() {
  const header = `// Built by \`npm run build\` from assembly/, whose hash is ${hashSources("src/linalg/assembly")}.`;
  if (existsSync(KERNELS) && readFileSync(KERNELS, "utf8").startsWith(header)) return;
  const wasm = join(tmpdir(), `dround-kernels-${randomUUID()}.wasm`);
  const flags = ["-O3", "--runtime", "stub", "--enable", "simd", "--importMemory", "--noAssert", "--outFile", wasm];
  run(process.execPath, ["node_modules/assemblyscript/bin/asc.js", "src/linalg/assembly/kernels.ts", ...flags]);
  writeFileSync(KERNELS, `${header}\nexport const binary: readonly number[] = [${readFileSync(wasm).join(",")}];\n`);
  rmSync(wasm);
}

/**
 * Removes from dist/ whatever has lost its source.
 * @returns {void}
 */
function removeOrphans() {
  for (const name of readdirSync(join(root, "dist"), { recursive: true, encoding: "utf8" })) {
    const source = join(root, "src", name.replace(/\.(js|d\.ts)$/, ".ts"));
    if (!existsSync(source)) rmSync(join(root, "dist", name), { recursive: true, force: true });
  }
}

const sources = hashSources("src");
const fresh = existsSync(STAMP) && existsSync(KERNELS) && readFileSync(STAMP, "utf8") === sources;
if (!(fresh && process.argv.includes("--if-stale"))) {
  console.error("Building…");
  // The old files stay until the new ones replace them, because an open notebook may be loading them.
  rmSync(STAMP, { force: true });
  buildKernels();
  // By path, because tslab brings an older compiler that also calls itself tsc.
  run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "src", "--noEmitOnError"]);
  removeOrphans();
  chmodSync(join(root, "dist/cli/main.js"), 0o755);
  writeFileSync(STAMP, sources);
}

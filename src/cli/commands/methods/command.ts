import type { Command } from "commander";

export function register(program: Command): void {
  program
    .command("methods")
    .description("list the rounding methods and what each one keeps")
    .action(async (): Promise<void> => {
      const { METHODS } = await import("../../../methods/table.js");
      for (const { name, summary, unbiased, honours } of METHODS) {
        const keeps = [...(unbiased ? ["E[x] = y"] : []), ...honours];
        console.log(`${name}\n  ${summary}\n  keeps: ${keeps.join(", ") || "none of E[x] = y, matroid, costs, exact"}`);
      }
    });
}

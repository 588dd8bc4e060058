// No flag drops a value in silence. A list adds up when its flag is repeated. Any other flag keeps its last value, which
// scripts rely on to override their defaults, and says so.
import { isDeepStrictEqual } from "node:util";
import type { Command } from "commander";
import { warn } from "../formats/text/options.js";
import { show } from "../problem/errors.js";

export function watchRepeatedFlags(command: Command): void {
  for (const option of command.options) {
    if (option.isBoolean() || option.negate) continue;
    const parse = option.parseArg ?? ((text: string): unknown => text);
    let earlier = "";
    option.argParser((text: string, previous: unknown): unknown => {
      const value = parse(text, previous);
      const isRepeat = command.getOptionValueSource(option.attributeName()) === "cli";
      if (isRepeat && !isDeepStrictEqual(value, previous) && isDeepStrictEqual(value, parse(text, undefined))) {
        warn({}, `${option.long} is given twice and does not add up: ${show(text)} replaces ${show(earlier)}`);
      }
      earlier = text;
      return value;
    });
  }
  command.commands.forEach(watchRepeatedFlags);
}

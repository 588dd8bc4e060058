import { expect, onTestFinished, test, vi } from "vitest";
import { createProgram } from "../../dist/cli/program.js";

/** Pairs of different values. Each flag takes at least one of them. */
const PAIRS = [
  ["2", "3"],
  ["a,b", "c,d"],
  ["1,2", "3,4"],
  ["a=1", "b=2"],
  ["0.25", "0.5"],
];

function listen() {
  const warnings = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => warnings.mockRestore());
  return warnings;
}

/** The flag's value after these arguments, or undefined if they are refused. */
function parsed(command, option, ...texts) {
  command.setOptionValueWithSource(option.attributeName(), option.defaultValue, "default");
  try {
    command.parseOptions(texts.flatMap((text) => [option.long, text]));
    return command.getOptionValue(option.attributeName());
  } catch (error) {
    if (error.code !== "commander.invalidArgument") throw error;
    return undefined;
  }
}

test("each flag of each command either adds a repeated value up, or says that it drops the first", async () => {
  const warnings = listen();
  const addingUp = new Set();
  let tried = 0;
  for (const command of (await createProgram()).commands) {
    command.configureOutput({ writeErr: () => {} });
    for (const option of command.options.filter(({ required, optional }) => required || optional)) {
      const takes = (pair) => pair.every((text) => parsed(command, option, text) !== undefined);
      const pairs = (option.argChoices ? [option.argChoices.slice(0, 2)] : PAIRS).filter(takes);
      expect(pairs.length, `${command.name()} ${option.long}`).toBeGreaterThan(0);
      for (const [first, second] of pairs) {
        warnings.mockClear();
        const [alone, both] = [parsed(command, option, second), parsed(command, option, first, second)];
        const isDropped = JSON.stringify(alone) === JSON.stringify(both);
        const said = warnings.mock.calls.map(([line]) => line.includes(option.long) && line.includes(first));
        expect(said, `${command.name()} ${option.long}`).toEqual(isDropped ? [true] : []);
        if (!isDropped) addingUp.add(option.long);
        tried++;
      }
    }
  }
  expect(tried).toBeGreaterThan(300);
  expect([...addingUp]).toEqual(expect.arrayContaining(["--strata", "--balance", "--group", "--total", "--budget"]));
});

test("a value that replaces the default, or itself, gets no warning", async () => {
  const warnings = listen();
  const command = (await createProgram()).commands.find((one) => one.name() === "assign");
  command.parseOptions(["--seed", "5", "--seed", "5", "--arms", "a,b", "--arms", "a,b"]);
  expect(command.opts()).toMatchObject({ seed: "5", arms: ["a", "b"] });
  expect(warnings).not.toHaveBeenCalled();
});

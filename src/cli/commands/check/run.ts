// `dround check`: tells the kind of problem from the options and the files, and prints that kind's verdict.
import type { Finding, Measure, Verdict } from "../../../check/verdict.js";
import { readSource, type Source } from "../../../formats/text/source.js";
import { InputError } from "../../../problem/errors.js";
import { formatNumber, printable, toJson } from "../../output.js";
import type { CheckFlags, Kind, Request } from "./kind.js";
import { KINDS } from "./kinds.js";

const NOT_VALID = 3;
const SHOWN_FAULTS = 5;

export async function runCheck(files: readonly string[], flags: CheckFlags): Promise<void> {
  let first: Source | undefined;
  const request: Request = { files, flags, source: () => (first ??= readSource(files[0], flags)) };
  const kind = await kindOf(request);
  if (files.length !== kind.files.length + 1) {
    throw new InputError(`checking ${kind.name} takes the files ${kind.files.join(" ")} ANSWER; got ${files.length}`);
  }
  const verdict = await kind.check(request);
  // Scripts read the verdict from the first line of standard output.
  if (!flags.json) for (const sentence of flags.readings ?? []) console.error(sentence);
  console.log(flags.json ? toJson(verdict) : describe(verdict));
  if (!verdict.valid) process.exitCode = NOT_VALID;
}

async function kindOf(request: Request): Promise<Kind> {
  let allowed = KINDS;
  for (const flag of new Set(KINDS.flatMap((kind) => kind.flags))) {
    if (request.flags[flag as keyof CheckFlags] === undefined) continue;
    const takesIt = (kind: Kind): boolean => kind.flags.includes(flag);
    if (!allowed.some(takesIt)) {
      throw new InputError(`the options mix those for ${allowed[0].name} and for ${KINDS.filter(takesIt)[0].name}`);
    }
    allowed = allowed.filter(takesIt);
  }
  if (allowed.length > 1) for (const kind of allowed) if (await kind.recognises?.(request)) return kind;
  return allowed[0];
}

function describe({ valid, findings, measures }: Verdict): string {
  const findingLines = ({ claim, holds, faults }: Finding): string[] => [
    `  ${holds ? "holds" : "FAILS"}  ${claim}`,
    ...faults.slice(0, SHOWN_FAULTS).map((fault) => `           ${fault}`),
    ...(faults.length > SHOWN_FAULTS ? [`           and ${faults.length - SHOWN_FAULTS} more`] : []),
  ];
  const measureLine = ({ name, value, fraction }: Measure): string => {
    const decimal = formatNumber(value);
    return `${name}: ${decimal}${fraction && fraction !== decimal && fraction.length <= 40 ? ` (exactly ${fraction})` : ""}`;
  };
  const lines = [valid ? "VALID" : "NOT VALID", ...findings.flatMap(findingLines), ...measures.map(measureLine)];
  return lines.map(printable).join("\n");
}

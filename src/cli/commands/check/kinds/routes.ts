import { InputError } from "../../../../problem/errors.js";
import { nonNegativeNumber, wholeNumber } from "../../../options.js";
import type { CheckFlags, Kind } from "../kind.js";

interface Flags extends CheckFlags {
  readonly maxHops?: number;
  readonly capacity?: number;
  readonly undirected?: boolean;
  readonly requirements?: string;
}

export const ROUTES: Kind<Flags> = {
  name: "routes",
  files: ["LINKS", "DEMANDS"],
  flags: ["maxHops", "capacity", "undirected", "requirements"],
  declare(command) {
    command
      .optionsGroup("For routes:")
      .option("--max-hops <hops>", "the most links on a path", wholeNumber)
      .option("--capacity <amount>", "the capacity of every link", nonNegativeNumber)
      .option("--undirected", "a link may be used either way")
      .option("--requirements <file>", "the laminar requirements");
  },
  recognises: ({ files }) => files.length === 3,
  async check({ files: [linkFile, demandFile, answer], flags }) {
    const { checkRoutes } = await import("../../../../check/routes.js");
    const { readRoutes } = await import("../../../../formats/answer.js");
    const { readDemands, readLinks, readRequirements } = await import("../../../../formats/graphs/network.js");
    const { maxHops, undirected } = flags;
    if (maxHops === undefined) throw new InputError("checking routes needs --max-hops H");
    const edges = readLinks(linkFile, flags);
    const pairs = readDemands(demandFile, { ...flags, links: edges });
    const requirements =
      flags.requirements === undefined ? undefined : readRequirements(flags.requirements, pairs, flags);
    return checkRoutes({ edges, pairs, maxHops, undirected, requirements }, readRoutes(answer, pairs), flags);
  },
};

// What our experiments have in common: the methods under their printed names, and the pair of figures that compares them.
import type { Figure, MethodEntry, Panel } from "../src/suite/define/experiment.js";

export type Entry = MethodEntry & { readonly label: string };

export const entry = (method: string, legend: string): Entry => ({ method, label: method, legend });

/** Only the published form of an algorithm goes under its authors' names alone. */
const published = (method: string, legend: string): Entry => ({
  method,
  label: `${method}-published`,
  legend,
  options: { schedule: "paper" },
});

export const polished = ({ label, legend, ...rest }: Entry, effort?: number): Entry => ({
  ...rest,
  label: `${label} + polish`,
  legend: `${legend} + ${effort === undefined ? "" : "short "}polish`,
  options: { polish: true, ...(effort !== undefined && { effort }) },
});

export const INDEPENDENT = entry("independent", "independent rounding");
export const BECK_FIALA = published("beck-fiala", "Beck–Fiala");
export const LOVETT_MEKA = published("lovett-meka", "Lovett–Meka");
export const LOCAL_LEMMA = entry("local-lemma", "local lemma");
export const BANSAL_NAGARAJAN = published("bansal-nagarajan", "Bansal–Nagarajan");

/** The library's default. */
export const WALK = entry("bansal-nagarajan", "Bansal–Nagarajan + our schedule");
export const OUR_BECK_FIALA = entry("beck-fiala", "Beck–Fiala + our drop rule");
export const OUR_LOVETT_MEKA = entry("lovett-meka", "Lovett–Meka + our schedule");
export const OUR_RESCALED = entry("rescaled-lovett-meka", "rescaled L–M + our schedule");

export const GRAM_SCHMIDT = entry("gram-schmidt", "Gram–Schmidt walk");
export const HALVING = entry("halving", "halving");
export const ITERATED = entry("iterated", "iterated rounding");

/** Polish starts from independent rounding, so that no other method gets the credit for it. */
export const polish = (effort?: number): Entry => polished({ ...INDEPENDENT, legend: "independent" }, effort);

export const lottery = (effort?: number): Entry =>
  effort === undefined ? entry("lottery", "lottery") : { ...entry("lottery", "short lottery"), options: { effort } };

/** The effort of "short polish" and "short lottery". At their default they would take most of a quick sweep's time. */
export const SHORT = 0.05;

/** The four algorithms of the paper's Figure 1 in their published forms, with independent rounding and our default. */
export const PUBLISHED = [WALK, BANSAL_NAGARAJAN, LOVETT_MEKA, BECK_FIALA, LOCAL_LEMMA, INDEPENDENT];

export const labelsOf = (entries: readonly Entry[]): string[] => entries.map(({ label }) => label);

export const PUBLISHED_NOTE =
  "A name alone is that algorithm's published form, with tuned constants; “+ our schedule” is this library's default, for which no bound is proved.";

export interface Comparison {
  readonly name: string;
  /** What is drawn against what. */
  readonly title: string;
  /** The sizes that are held fixed, short enough for a panel's title. */
  readonly sizes: string;
  /** The instances, in a sentence or two. */
  readonly instances: string;
  /** The axes, and what to fit. */
  readonly panel: Omit<Panel, "title" | "curves">;
}

/** The earlier algorithms at their strongest, beside the later ones. Our default is in both panels, as a yardstick. */
export function strongestFigure({ name, title, sizes, instances, panel }: Comparison, more: Entry[] = []): Figure {
  return {
    name: `${name}-strongest`,
    title: `${title}: each method at its strongest`,
    caption: `${instances} (a) The algorithms that the paper knew, as we have strengthened them. (b) Later methods. Our default is in both.`,
    shareY: true,
    panels: [
      {
        ...panel,
        title: `(a) Strengthened, ${sizes}`,
        methods: labelsOf([WALK, OUR_LOVETT_MEKA, OUR_BECK_FIALA, ...more]),
      },
      {
        ...panel,
        title: `(b) Later methods, ${sizes}`,
        methods: labelsOf([WALK, GRAM_SCHMIDT, HALVING, lottery(), polish()]),
      },
    ],
  };
}

/** Every method of a sweep's two figures. */
export function comparedMethods(effort?: number): Entry[] {
  return [...PUBLISHED, OUR_LOVETT_MEKA, OUR_BECK_FIALA, GRAM_SCHMIDT, HALVING, lottery(effort), polish(effort)];
}

/** A sweep's two figures: the published forms under a bound of Theorem 7, and each method at its strongest. */
export function sweepFigures(comparison: Comparison, bound: { label: string; formula: string }): Figure[] {
  const { name, title, sizes, instances, panel } = comparison;
  const caption = `${instances} ${PUBLISHED_NOTE} (a) The dashed black line is the term of Theorem 7's bound that applies, with its constant set to 1. (b) Six methods, divided by that term. A flat curve grows as it does, and a falling one more slowly.`;
  // Undivided, the other three curves would lie on these.
  const few = labelsOf([WALK, BANSAL_NAGARAJAN, INDEPENDENT]);
  const y = { ...panel.y, label: "violation / bound", per: bound.formula };
  return [
    {
      name,
      title: `${title}: the published forms, and our default`,
      caption,
      panels: [
        { ...panel, title: `(a) Measured, ${sizes}`, methods: few, curves: [bound], fit: undefined },
        { ...panel, title: `(b) Divided by ${bound.label}`, methods: labelsOf(PUBLISHED), y },
      ],
    },
    strongestFigure(comparison),
  ];
}

/** from, 2·from, 4·from, …, to. */
export function doublings(from: number, to: number): number[] {
  return from > to ? [] : [from, ...doublings(2 * from, to)];
}

// Chooses among the figures, panels and methods of stored results. No trial is run: only the figures' plans change.
import { checkArray, checkChoice } from "../../problem/checks.js";
import { InputError, unexpected } from "../../problem/errors.js";
import type { Figure, Panel } from "../../suite/define/experiment.js";
import type { Results } from "../../suite/store/results.js";
import { groupBy } from "../../suite/summarise/cells.js";
import { declaredFigures, measuredSeries } from "../../suite/summarise/series.js";

export interface Choice {
  /** The names of the figures to draw. All by default. */
  readonly figures?: readonly string[];
  /** The panels to keep, by their place in the figure: "a" or 1 is the first. */
  readonly panels?: readonly (string | number)[];
  /** The labels of the methods to show, in place of each figure's own. Any method of the run may be among them. */
  readonly methods?: readonly string[];
}

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const LETTERED = /^\([a-z]\) /;

function placeOf(panel: string | number): number {
  const place = /^[a-z]$/.test(String(panel)) ? LETTERS.indexOf(String(panel)) : Number(panel) - 1;
  if (!Number.isInteger(place) || place < 0) throw unexpected("the panel", panel, "a letter, or a number from 1");
  return place;
}

/** The last parts, between commas, that all the titles have: usually the sizes. */
function commonEnding(titles: readonly string[]): string {
  const parts = titles[0].split(", ");
  const endings = parts.map((_, k) => parts.slice(k).join(", "));
  return endings.find((ending) => titles.every((title) => `, ${title}`.endsWith(`, ${ending}`))) ?? "";
}

/**
 * Panels that differ only in their methods share out the chosen ones as before. If one is new to them all, their titles
 * could not be trusted, so they become one panel.
 */
function showing(alike: readonly Panel[], methods: readonly string[]): Panel[] {
  const listedBy = (panel: Panel): string[] => methods.filter((label) => panel.methods?.includes(label) ?? true);
  if (new Set(alike.flatMap(listedBy)).size === methods.length) {
    return alike.map((panel) => ({ ...panel, methods: listedBy(panel) }));
  }
  return [{ ...alike[0], title: commonEnding(alike.map(({ title }) => title)), methods }];
}

/** The figure's panels with just these methods and their bounds, or none if it has no measurement of them. */
function withMethods(results: Results, panels: readonly Panel[], labels: readonly string[]): Panel[] {
  const variants = results.manifest.configuration.methods;
  const methods = [...new Set(labels)].filter((wanted) => variants.some(({ label }) => label === wanted));
  const names = variants.filter(({ label }) => methods.includes(label)).map(({ method }) => method);
  const measures = (panel: Panel): boolean => measuredSeries(results, panel).length > 0;
  const kept = groupBy(panels, ({ x, y, where }) => JSON.stringify([x, y, where]))
    .flatMap((alike) => (alike[0].y.of === undefined ? alike : showing(alike, methods).filter(measures)))
    .map((panel) => ({ ...panel, curves: panel.curves?.filter(({ method }) => !method || names.includes(method)) }))
    .filter(({ y, curves }) => y.of !== undefined || curves?.length);
  return kept.some(measures) || panels.every(({ y }) => y.of === undefined) ? kept : [];
}

/** Letters the panels from (a) again. A panel on its own needs no letter. */
export function relettered<Titled extends { title: string }>(panels: readonly Titled[]): Titled[] {
  const letter = (k: number): string => (panels.length > 1 ? `(${LETTERS[k]}) ` : "");
  return panels.map((panel, k) => ({ ...panel, title: panel.title.replace(LETTERED, letter(k)) }));
}

function narrowed(results: Results, figure: Figure, { panels: places, methods }: Choice): Figure {
  if (!places && !methods) return figure;
  const placed = places?.flatMap((place) => figure.panels[placeOf(place)] ?? []) ?? figure.panels;
  const panels = relettered(methods ? withMethods(results, placed, methods) : placed);
  // The caption was written for the whole figure.
  return { ...figure, caption: undefined, panels };
}

/** Each run with the figures that the choice leaves it, which may be none. A name that no run has is an error. */
export function chooseFigures(runs: readonly Results[], choice: Choice): Figure[][] {
  const known = {
    figures: runs.flatMap(declaredFigures).map(({ name }) => name),
    methods: runs.flatMap(({ manifest }) => manifest.configuration.methods).map(({ label }) => label),
  };
  for (const field of ["figures", "panels", "methods"] as const) if (choice[field]) checkArray(choice[field], field);
  for (const name of choice.figures ?? []) checkChoice(name, "the figure", [...new Set(known.figures)]);
  for (const label of choice.methods ?? []) checkChoice(label, "the method", [...new Set(known.methods)]);

  const named = runs.map((results) =>
    declaredFigures(results).filter(({ name }) => choice.figures?.includes(name) ?? true),
  );
  const most = Math.max(1, ...named.flat().map(({ panels }) => panels.length));
  const absent = choice.panels?.find((place) => placeOf(place) >= most);
  if (absent !== undefined) throw unexpected("the panel", absent, `one of the first ${most}, as there are no more`);
  const chosen = named.map((figures, k) =>
    figures.map((figure) => narrowed(runs[k], figure, choice)).filter(({ panels }) => panels.length > 0),
  );
  if (chosen.flat().length === 0) throw new InputError("the chosen figures, panels and methods leave nothing to draw");
  return chosen;
}

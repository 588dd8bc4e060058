// Picks a panel's measured series out of the results.
import { median } from "simple-statistics";
import type { Figure, Panel } from "../define/experiment.js";
import type { Results, Summary } from "../store/results.js";
import {
  type Columns,
  cellKey,
  columnsOf,
  describeCell,
  groupBy,
  matches,
  namesThatTellApart,
  parameterNames,
} from "./cells.js";
import type { PanelData, Series } from "./figure-data.js";
import { linesOf } from "./shortfalls.js";

interface Placed {
  readonly line: Summary;
  readonly columns: Columns;
  readonly x: number | string;
}

/** The experiment's figures. One that declares none gets a figure for each metric, over what varies. */
export function declaredFigures(results: Results): readonly Figure[] {
  const { figures, configuration, title } = results.manifest;
  if (figures.length > 0) return figures;
  const candidates = ["level", ...parameterNames(configuration), "setting"];
  return configuration.metrics.map((metric) => {
    const lines = linesOf(results, metric).map(columnsOf);
    const panelOf = (shown: readonly Columns[]): Panel => {
      const varies = (name: string): boolean =>
        shown.every((line) => typeof line[name] === "number") && shown.some((line) => line[name] !== shown[0][name]);
      const of = candidates.find(varies) ?? "method";
      return { title: metric, x: { of, label: of }, y: { of: metric, label: metric } };
    };
    const whole = panelOf(lines);
    const panels = joinsFamilies(lines, whole.x.of)
      ? groupBy(lines, ({ family }) => String(family)).map((own) => {
          const family = String(own[0].family);
          return { ...panelOf(own), title: family, where: { family } };
        })
      : [whole];
    return { name: metric.replace(/\W+/g, "-"), title, panels };
  });
}

/** Whether some method's curve would run from one family to another, as if only x had changed. */
function joinsFamilies(lines: readonly Columns[], of: string): boolean {
  const isMixed = (some: readonly Columns[]): boolean => some.some(({ family }) => family !== some[0].family);
  return groupBy(lines, ({ method }) => String(method)).some(
    (own) => isMixed(own) && !groupBy(own, (line) => String(line[of])).some(isMixed),
  );
}

/** Whether an x axis shows the time or a metric, and not something that was set. A parameter of that name wins. */
export function isMeasured({ manifest: { configuration } }: Results, of: string): boolean {
  const set = ["family", "method", "option", "setting", "level", ...parameterNames(configuration)];
  return of === "seconds" || (configuration.metrics.includes(of) && !set.includes(of));
}

/** A series for each method. Where a method has several lines at one x, it has a series for each, labelled apart. */
export function measuredSeries(
  results: Results,
  panel: Panel,
  lines: readonly Summary[] = panel.y.of === undefined ? [] : linesOf(results, panel.y.of),
): Series[] {
  const { configuration } = results.manifest;
  const placed = place(results, panel, lines);
  const labels = new Set(panel.methods ?? configuration.methods.map(({ label }) => label));
  const others = ["family", ...parameterNames(configuration), "option", "setting", "level"];
  // Against a measurement, a series runs through its settings.
  const along = isMeasured(results, panel.x.of) ? "setting" : panel.x.of;
  return [...labels].flatMap((methodLabel) => {
    const variant = configuration.methods.find(({ label }) => label === methodLabel);
    const own = worstAtEachX(
      placed.filter(({ line }) => line.method === methodLabel),
      panel,
    );
    const atOneX = groupBy(
      own.map(({ columns }) => columns),
      (columns) => String(columns[along]),
    );
    const apart = namesThatTellApart(atOneX, others);
    const labelOf = ({ columns }: Placed): string => {
      const present = apart.filter((name) => columns[name] !== undefined);
      return [variant?.legend ?? methodLabel, ...present.map((name) => describeColumn(columns, name))].join(", ");
    };
    return groupBy(own, labelOf).map((group): Series => {
      const label = labelOf(group[0]);
      if (along === panel.x.of) group.sort((a, b) => Number(a.x) - Number(b.x) || 0);
      return {
        label,
        method: variant?.method,
        role: "measured",
        unbiased: variant?.unbiased,
        polished: Boolean(variant?.options.polish),
        x: group.map(({ x }) => (panel.x.of === "method" ? label : x)),
        y: group.map(({ line }) => line.mean),
        low: group.map(({ line }) => line.low ?? line.mean),
        high: group.map(({ line }) => line.high ?? line.mean),
        ...(along !== panel.x.of &&
          group.every(({ columns }) => columns.setting !== undefined) && {
            labels: group.map(({ columns }) => describeColumn(columns, "setting")),
          }),
        ...(variant?.bold && { bold: true }),
        ...(group.some(({ line }) => line.trials < configuration.trials) && {
          counted: group.map(({ line }) => line.trials),
          planned: group.map(() => configuration.trials),
        }),
        ...(panel.worst && { tags: group.map(({ line }) => panel.worst?.[line.family] ?? "") }),
      };
    });
  });
}

/** A method all of whose trials failed has no place on an axis of measurements, so a note must name it. */
export function lostIn(
  results: Results,
  { x, y, where, methods }: Panel,
  lines: readonly Summary[] = y.of === undefined ? [] : linesOf(results, y.of),
): Pick<PanelData, "lost"> {
  if (!isMeasured(results, x.of)) return {};
  const lost = lines.filter(
    (line) => line.trials === 0 && matches(line, where) && (methods?.includes(line.method) ?? true),
  );
  return lost.length > 0 ? { lost: [...new Set(lost.map(describeCell))] } : {};
}

/**
 * All the lines, unless the panel asks for the worst. That is the one with the largest single value, which is then
 * shown in place of its mean. Ties go to the larger mean. One that lacks trials is the worst.
 */
function worstAtEachX(placed: Placed[], { worst }: Panel): Placed[] {
  if (!worst) return placed;
  const rivals = placed.filter(({ line }) => Object.hasOwn(worst, line.family));
  const worse = (a: Placed, b: Placed): Placed =>
    (a.line.trials - b.line.trials || b.line.max - a.line.max || b.line.mean - a.line.mean) > 0 ? b : a;
  return groupBy(rivals, ({ x }) => String(x)).map((at) => {
    const { line, ...rest } = at.reduce(worse);
    return { ...rest, line: { ...line, mean: line.max, low: undefined, high: undefined } };
  });
}

/** The lines that the panel shows, each with its x. Times on the x axis are medians, which a cold start does not move. */
function place(results: Results, { x, where }: Panel, lines: readonly Summary[]): Placed[] {
  const cells = x.of === "seconds" ? groupBy(results.timings, cellKey) : [];
  const measured = new Map(cells.map((cell) => [cellKey(cell[0]), median(cell.map(({ seconds }) => seconds))]));
  if (x.of !== "seconds" && isMeasured(results, x.of)) {
    for (const line of linesOf(results, x.of))
      if (line.level === undefined && line.trials > 0) measured.set(cellKey(line), line.mean);
  }
  return lines.flatMap((line) => {
    const columns = columnsOf(line);
    const at = isMeasured(results, x.of) ? measured.get(cellKey(line)) : columns[x.of];
    if (at === undefined || !matches(line, where)) return [];
    return [{ line, columns, x: typeof at === "boolean" ? String(at) : at }];
  });
}

function describeColumn(columns: Columns, name: string): string {
  if (name === "family" || name === "option") return String(columns[name]);
  return `${name === "setting" ? columns.option : name} = ${columns[name]}`;
}

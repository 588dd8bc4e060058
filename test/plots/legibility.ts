// Reads a drawn SVG as a printer would: where each line of text lands, and in what size. It shares no code with the layout.
import { createRequire } from "node:module";
import { Window } from "happy-dom";
import Document from "pdfkit";

const pdf = new Document({ autoFirstPage: false });
const fontPath = (face) => createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${face}.ttf`);
const widths = new Map();
function widthOf(text, size, bold) {
  const key = `${bold} ${text}`;
  if (!widths.has(key))
    widths.set(
      key,
      pdf
        .font(fontPath(bold ? "-Bold" : ""))
        .fontSize(1)
        .widthOfString(text),
    );
  return size * widths.get(key);
}
const parser = new new Window().DOMParser();

/** From an element's own coordinates to the page's. */
function toPage(element, [x, y]) {
  if (element.tagName.toLowerCase() === "svg") return [x, y];
  const steps = [...(element.getAttribute("transform") ?? "").matchAll(/(\w+)\(([^)]*)\)/g)].reverse();
  for (const [, kind, numbers] of steps) {
    const [a, b = 0, c = 0] = numbers.split(/[, ]+/).map(Number);
    const [cos, sin] = [Math.cos((a * Math.PI) / 180), Math.sin((a * Math.PI) / 180)];
    if (kind === "translate") [x, y] = [x + a, y + b];
    else if (kind === "rotate") [x, y] = [b + (x - b) * cos - (y - c) * sin, c + (x - b) * sin + (y - c) * cos];
    else throw new Error(`a ${kind} would change the size of the type`);
  }
  return toPage(element.parentElement, [x, y]);
}

const cornersOf = (element, left, top, right, bottom) =>
  [left, right, right, left].map((x, k) => toPage(element, [x, k < 2 ? top : bottom]));

function linesOf(text) {
  const style = text.getAttribute("style");
  const size = Number(/font-size: ([\d.]+)px/.exec(style)[1]);
  const spans = [...text.children].filter(
    (span) => /em$/.test(span.getAttribute("dy") ?? "") && span.hasAttribute("x"),
  );
  const shares = [...text.outerHTML.matchAll(/font-size: ?(\d+)%/g)].map(([, share]) => share / 100);
  return (spans.length > 0 ? spans : [text]).map((line) => {
    const width = widthOf(line.textContent, size, style.includes("font-weight: bold"));
    const left =
      Number(line.getAttribute("x")) - width * ({ middle: 0.5, end: 1 }[text.getAttribute("text-anchor")] ?? 0);
    const base = Number(line.getAttribute("y")) + size * Number.parseFloat(line.getAttribute("dy") ?? "0");
    const corners = cornersOf(text, left, base - 0.76 * size, left + width, base + 0.21 * size);
    return { element: text, text: line.textContent, size: size * Math.min(1, ...shares), corners };
  });
}

/** Two rectangles are apart if the direction of some side separates them. */
function overlap(first, second) {
  return [first, second].every((corners) =>
    [1, 3].every((k) => {
      const along = ([x, y]) => x * (corners[k][0] - corners[0][0]) + y * (corners[k][1] - corners[0][1]);
      const [a, b] = [first.map(along), second.map(along)];
      return Math.min(...a) < Math.max(...b) && Math.min(...b) < Math.max(...a);
    }),
  );
}

function within(corners, [[left, top], , [right, bottom]]) {
  return corners.every(([x, y]) => x >= left && x <= right && y >= top && y <= bottom);
}

/** What a referee would object to: text that is cut, that runs into other text, or that on paper is under 7 pt. */
export function faultsOf(svg) {
  const root = parser.parseFromString(svg.replace(/<path [^>]*\/>/g, ""), "image/svg+xml").documentElement;
  const [, , width, height] = root.getAttribute("viewBox").split(" ").map(Number);
  const [, millimetres] = /^([\d.]+)mm$/.exec(root.getAttribute("width")) ?? [];
  const lines = [...root.querySelectorAll("text")].filter((text) => text.textContent.trim()).flatMap(linesOf);
  if (lines.length === 0) return ["there is no text"];
  return lines.flatMap(({ element, text, size, corners }, k) => {
    const frames = [cornersOf(root, 0, 0, width, height)];
    const clipped = element.closest("[clip-path]");
    if (clipped) {
      const clip = root.querySelector(`${/#\w+/.exec(clipped.getAttribute("clip-path"))[0]} rect`);
      const [x, y, across, down] = ["x", "y", "width", "height"].map((name) => Number(clip.getAttribute(name)));
      frames.push(cornersOf(clipped, x, y, x + across, y + down));
    }
    const points = (size * millimetres * 72) / 25.4 / width;
    return [
      ...(points < 7 ? [`"${text}" is ${points.toFixed(1)} pt`] : []),
      ...(frames.every((frame) => within(corners, frame)) ? [] : [`"${text}" is cut`]),
      ...lines
        .slice(0, k)
        .flatMap((other) => (overlap(corners, other.corners) ? `"${text}" overlaps "${other.text}"` : [])),
    ];
  });
}

/** The numbers written under the x axis, and beside the y axis. */
export function ticksOf(svg) {
  const lowered = (power) => `e${power.normalize("NFKC")}`;
  const numberOf = (text) =>
    Number(
      text
        .replace(/^10(?=[⁻⁰¹²³⁴-⁹])/, "1×10")
        .replace(/×10(.+)/, (_, power) => lowered(power))
        .replaceAll("−", "-"),
    );
  return ["middle", "end"].map((anchor) =>
    [...svg.matchAll(new RegExp(`<text[^>]*text-anchor="${anchor}"[^>]*>([^<]+)<`, "g"))].map(([, text]) =>
      numberOf(text),
    ),
  );
}

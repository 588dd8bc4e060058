import { expect, test } from "vitest";
import { findNotebooks } from "../../src/lab/execute.js";
import { formatNotebook, PLOTLY_TYPE } from "../../src/lab/notebook.js";

const stream = (text) => ({ name: "stdout", output_type: "stream", text });
const figure = { data: [{ name: 'a "quoted"\nname', x: [1, 2, 3] }], layout: {} };
const display = { data: { [PLOTLY_TYPE]: figure, "image/png": "AAAA" }, metadata: {}, output_type: "display_data" };
const notebook = (outputs, metadata = {}) => ({ cells: [{ cell_type: "code", source: "a\nb", metadata, outputs }] });

test("a stored notebook depends neither on timing nor on how its output was cut into messages", () => {
  const timed = notebook([stream("one\ntw"), stream("o\n"), display], { execution: { started: "12:00" } });
  expect(formatNotebook(timed)).toBe(formatNotebook(notebook([stream(["one\n", "two\n"]), display])));
});

test("a figure takes one line of the file, and reads back as it was", () => {
  const text = formatNotebook(notebook([display]));
  expect(text).toContain(JSON.stringify(figure));
  expect(JSON.parse(text).cells[0].outputs).toEqual([display]);
  expect(formatNotebook(JSON.parse(text))).toBe(text);
});

test("equal cells get different ids", () => {
  const { cells } = notebook([]);
  const [first, second] = JSON.parse(formatNotebook({ cells: [...cells, ...cells] })).cells;
  expect(first.id).not.toBe(second.id);
});

test("notebooks are chosen by a part of their name, and a wrong name lists the right ones", () => {
  expect(findNotebooks(["01", "notebooks/01-tour.ipynb"])).toEqual([expect.stringMatching(/01-tour\.ipynb$/)]);
  expect(() => findNotebooks(["tuor"])).toThrow(/"tuor"; expected part of one of 01-tour\.ipynb/);
});

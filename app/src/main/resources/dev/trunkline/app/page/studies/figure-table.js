import { element } from "../app/dom.js";

/**
 * A table whose first column names its rows, and whose others hold figures.
 * @param {string[]} headings
 * @param {(Node | string)[][]} rows
 */
export function figureTable(headings, rows) {
  /** @type {(tag: "th" | "td", cells: (Node | string)[]) => HTMLElement} */
  const row = (tag, cells) =>
    element("tr", {}, ...cells.map((cell, at) => element(tag, { className: at ? "number" : "" }, cell)));
  return element(
    "table",
    {},
    element("thead", {}, row("th", headings)),
    element("tbody", {}, ...rows.map((cells) => row("td", cells))),
  );
}

/** @import {Item, Scene} from "../model/scene.js" */
import { byId, element, keyed, refill } from "../app/dom.js";
import { amount } from "../app/format.js";
import { columnsOf } from "./table-columns.js";

const PAGE_SIZE = 100;

/** A scene's nodes or edges, a page at a time. It reaches all that the map does, from the keyboard. */
export class Table {
  #search = byId("table-search", HTMLInputElement);
  #select;
  #subject = "";
  #first = 0;

  /** @param {(item: Item) => void} select */
  constructor(select) {
    this.#select = select;
  }

  /**
   * @param {Scene} scene
   * @param {Item["kind"]} kind
   */
  show(scene, kind) {
    if (this.#subject !== kind + scene.design.plan) {
      this.#subject = kind + scene.design.plan;
      this.#search.value = "";
      this.#first = 0;
    }
    const columns = columnsOf(scene, kind);
    const wanted = this.#search.value.trim().toLowerCase();
    const searched = columns.filter((column) => !column.isNumber);
    const rows = rowsOf(scene, kind).filter(
      (row) => !wanted || searched.some(({ text }) => text(row).toLowerCase().includes(wanted)),
    );
    if (this.#first >= rows.length) this.#first = 0;
    const page = rows.slice(this.#first, this.#first + PAGE_SIZE);

    const headings = columns.map(({ heading, isNumber }) =>
      element("th", { scope: "col", className: isNumber ? "number" : "" }, heading),
    );
    refill(byId("table"), [
      element("thead", {}, element("tr", {}, ...headings)),
      element("tbody", {}, ...page.map((index) => this.#row(scene, { kind, index }, columns))),
    ]);
    this.#showPaging(page.length, rows.length, () => this.show(scene, kind));
  }

  /**
   * @param {Scene} scene
   * @param {Item} item
   * @param {ReturnType<typeof columnsOf>} columns the first is the id
   */
  #row(scene, item, [id, ...others]) {
    const button = element("button", { className: "link", onclick: () => this.#select(item) }, id.text(item.index));
    const hasChanged = [scene.added, scene.dropped].some((change) => change[`${item.kind}s`].has(item.index));
    return element(
      "tr",
      { className: hasChanged ? "changed" : "" },
      element("td", {}, keyed(id.text(item.index), button)),
      ...others.map(({ text, isNumber }) => element("td", { className: isNumber ? "number" : "" }, text(item.index))),
    );
  }

  /**
   * @param {number} shown
   * @param {number} total
   * @param {() => void} redraw
   */
  #showPaging(shown, total, redraw) {
    const first = this.#first;
    /** @param {number} row */
    const turnTo = (row) => {
      this.#first = row;
      redraw();
      byId("table").parentElement?.scrollTo(0, 0);
    };
    byId("table-count").textContent = total
      ? `${amount(first + 1)}–${amount(first + shown)} of ${amount(total)}`
      : "No rows";
    for (const [id, row] of Object.entries({ "table-back": first - PAGE_SIZE, "table-on": first + PAGE_SIZE })) {
      const exists = row >= 0 && row < total;
      byId(id).ariaDisabled = String(!exists);
      byId(id).onclick = () => exists && turnTo(row);
    }
    this.#search.oninput = () => turnTo(0);
  }
}

/**
 * Offices, homes and equipment come before other nodes, and the design's edges before the rest.
 * @param {Scene} scene
 * @param {Item["kind"]} kind
 */
function rowsOf(scene, kind) {
  const isNode = kind === "node";
  const all = isNode ? [...scene.nodes.id.keys()].filter((node) => scene.isPlace(node)) : [...scene.edges.id.keys()];
  /** @param {number} row */
  const leads = (row) =>
    isNode
      ? scene.homes[row] > 0 || scene.nodeState[row] === "office" || !!scene.plant?.isSite(row)
      : scene.edgeState[row] !== "candidate";
  return [...all.filter(leads), ...all.filter((row) => !leads(row))];
}

/** @import {SeriesRow} from "../api/types.js" */
/** @import {Question} from "./series-panel.js" */
import { svg } from "../app/dom.js";
import { amount, brief, compact } from "../app/format.js";
import { labelled, numberField } from "../app/forms.js";
import { ticksAround } from "../panels/chart.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [308, 176, 40, 290, 22, 144];

/** Wide enough for a finger. */
const TARGET_RADIUS = 11;

/**
 * What each spend buys.
 * @implements {Question}
 */
export class Frontier {
  kind = /** @type {const} */ ("frontier");
  noun = /** @type {const} */ ("point");
  purpose =
    "The best design for each spend, from building nothing to serving all. Choose a point to see it on the map.";
  action = "Find the frontier";
  forms = ["csv", "svg"];
  #points = numberField({ value: "10", min: "2", max: "100", step: "1", required: true });
  fields = labelled("Points", this.#points);

  /** @type {Question["columns"]} */
  columns = {
    Spend: (row) => brief(row.spend),
    Homes: (row) => amount(row.homesServed),
    Prizes: (row) => brief(row.prizesWon),
    "Each further home": (row) => (row.costPerFurtherHome ? brief(row.costPerFurtherHome) : ""),
  };

  suggest() {}

  settings() {
    return { points: this.#points.value };
  }

  /**
   * The point that is nearest to the plan's own design.
   * @param {SeriesRow[]} rows
   * @param {number} spend
   */
  firstShown(rows, spend) {
    const distances = rows.map((row) => Math.abs(row.spend - spend));
    return distances.indexOf(Math.min(...distances));
  }

  /**
   * @param {SeriesRow[]} rows
   * @param {number} chosen
   * @param {(index: number) => void} choose
   */
  picture(rows, chosen, choose) {
    const across = axis(
      rows.map((row) => row.spend),
      LEFT,
      RIGHT,
    );
    const up = axis(
      rows.map((row) => row.homesServed),
      BOTTOM,
      TOP,
    );
    const centres = rows.map((row) => ({ cx: across.place(row.spend), cy: up.place(row.homesServed) }));
    const targets = rows.map(({ spend, homesServed }, index) => {
      const title = svg("title", {}, `${amount(homesServed)} homes for ${amount(spend)}`);
      const target = svg("circle", { class: "target", ...centres[index], r: TARGET_RADIUS }, title);
      target.addEventListener("click", () => choose(index));
      return target;
    });
    return svg(
      "svg",
      {
        viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
        role: "img",
        "aria-label": "Homes served against spend. The table below has the figures.",
      },
      ...up.ticks.flatMap((tick) => [
        svg("line", { x1: LEFT, x2: RIGHT, y1: up.place(tick), y2: up.place(tick) }),
        svg("text", { x: LEFT - 8, y: up.place(tick) + 3.5, "text-anchor": "end" }, compact(tick)),
      ]),
      ...across.ticks.map((tick) =>
        svg("text", { x: across.place(tick), y: BOTTOM + 16, "text-anchor": "middle" }, compact(tick)),
      ),
      svg("text", { x: 0, y: 10 }, "Homes served"),
      svg("text", { x: (LEFT + RIGHT) / 2, y: HEIGHT - 3, "text-anchor": "middle" }, "Spend"),
      // Steps, since a spend between two points is only known to buy the lower one.
      svg("path", { d: centres.map(({ cx, cy }, at) => (at ? `H${cx}V${cy}` : `M${cx} ${cy}`)).join("") }),
      ...targets,
      ...centres.map((centre, index) =>
        svg("circle", { class: index === chosen ? "point chosen" : "point", ...centre, r: index === chosen ? 6 : 3.5 }),
      ),
    );
  }
}

/**
 * From nothing to a round number above the values.
 * @param {number[]} values
 * @param {number} start
 * @param {number} end
 */
function axis(values, start, end) {
  const ticks = ticksAround(0, Math.max(...values));
  return { ticks, place: (/** @type {number} */ value) => start + ((end - start) * value) / ticks[ticks.length - 1] };
}

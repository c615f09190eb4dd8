/** @import {ListedDesign} from "../api/types.js" */
import { byId, element, svg } from "../app/dom.js";
import { amount, seconds } from "../app/format.js";

const [WIDTH, HEIGHT, TOP, BOTTOM] = [308, 132, 8, 100];
const MOST_REVISIONS = 5;
const DIGIT_WIDTH = 6.2;

/** @typedef {{left: number, width: number, yOf: (value: number) => number}} Frame */

/**
 * Plots the designs of the revisions around one. A search takes seconds and the pause before the next change may take
 * days, so each revision has a panel of its own, from its request to its last design.
 * @param {ListedDesign[]} history
 * @param {number} revision
 */
export function showChart(history, revision) {
  const all = [...Map.groupBy(history, (design) => design.revision).values()];
  const end = Math.max(MOST_REVISIONS, all.findIndex((run) => run[0].revision === revision) + 2);
  const runs = all.slice(0, end).slice(-MOST_REVISIONS);
  const values = runs
    .flat()
    .flatMap(({ objective, lowerBound }) => (lowerBound ? [objective, lowerBound] : [objective]));
  const ticks = ticksAround(Math.min(...values), Math.max(...values));
  const [least, most] = [ticks[0], ticks[ticks.length - 1]];
  const yOf = (/** @type {number} */ value) => BOTTOM - ((BOTTOM - TOP) * (value - least)) / (most - least);
  const left = 8 + DIGIT_WIDTH * Math.max(...ticks.map((tick) => amount(tick).length));
  const width = (WIDTH - left) / runs.length;
  const shown = runs.findIndex((run) => run[0].revision === revision);

  const summary = runs.map((run) => `Revision ${run[0].revision}: ${describe(run[run.length - 1])}`).join(". ");
  const plot = svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": summary },
    svg("rect", { class: "shown", x: left + shown * width, y: TOP, width, height: BOTTOM - TOP }),
    ...ticks.flatMap((tick) => [
      svg("line", { class: "grid", x1: left, x2: WIDTH, y1: yOf(tick), y2: yOf(tick) }),
      svg("text", { x: left - 6, y: yOf(tick) + 3.5, "text-anchor": "end" }, amount(tick)),
    ]),
    ...runs.map((run, index) => panel(run, { left: left + index * width, width, yOf })),
  );
  const key = element(
    "p",
    {},
    element("span", { className: "objective" }, "— objective"),
    element("span", { className: "bound" }, "- - lower bound"),
  );
  byId("chart").replaceChildren(plot, key);
}

/**
 * @param {ListedDesign[]} run the designs of one revision
 * @param {Frame} frame
 */
function panel(run, { left, width, yOf }) {
  const times = run.map(({ provenance }) =>
    Math.max(1, Date.parse(provenance.publishedAt) - Date.parse(provenance.acceptedAt)),
  );
  const span = Math.max(...times);
  const xOf = (/** @type {number} */ at) => left + 4 + (0.8 * (width - 8) * times[at]) / span;
  /** @param {(number | null)[]} values */
  const steps = (values) => {
    const corners = values.flatMap((value, at) => (value === null ? [] : [[xOf(at), yOf(value)]]));
    return (
      corners.map(([x, y], at) => (at ? `H${x}V${y}` : `M${x} ${y}`)).join("") +
      (corners.length ? `H${left + width - 3}` : "")
    );
  };
  const middle = { x: left + width / 2, "text-anchor": "middle" };
  return svg(
    "g",
    {},
    svg("line", { class: "grid", x1: left, x2: left, y1: TOP, y2: BOTTOM }),
    svg("path", { class: "objective", d: steps(run.map((design) => design.objective)) }),
    svg("path", { class: "bound", d: steps(run.map((design) => design.lowerBound || null)) }),
    ...run.map((design, at) =>
      svg(
        "circle",
        { cx: xOf(at), cy: yOf(design.objective), r: 2.5 },
        svg("title", {}, `After ${seconds(times[at] / 1000)}: ${describe(design)}`),
      ),
    ),
    svg("text", { ...middle, y: BOTTOM + 14 }, `rev. ${run[0].revision}`),
    svg("text", { ...middle, y: BOTTOM + 26 }, seconds(span / 1000)),
  );
}

/** @param {ListedDesign} design */
function describe({ objective, lowerBound }) {
  return `objective ${amount(objective)}${lowerBound === null ? "" : `, bound ${amount(lowerBound)}`}`;
}

/**
 * A few round numbers, from at most the least to at least the most.
 * @param {number} least
 * @param {number} most
 */
export function ticksAround(least, most) {
  const rough = Math.max((most - least) / 3, most / 1000) || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.max(0, Math.ceil(least / step) - 1);
  return Array.from({ length: Math.floor(most / step) + 2 - first }, (_, index) => (first + index) * step);
}

/** @import {ComparedFigures, Comparison} from "../api/types.js" */
/** @import {Scene} from "../model/scene.js" */
import { element, factList } from "../app/dom.js";
import { amount, brief, capitalised, signed } from "../app/format.js";
import { figureTable } from "./figure-table.js";
import { limitsText } from "./limit-fields.js";

/** Less than this is rounding. */
const LEAST_CHANGE = 1e-6;

/**
 * The figures of two designs, and what only one of them has.
 * @param {Comparison} comparison
 * @param {Scene | null} firstScene
 * @param {Scene | null} secondScene
 */
export function comparisonReport(comparison, firstScene, secondScene) {
  const { first, second, change, added, dropped, premisesWon, premisesLost, equipment = [] } = comparison;
  /** @type {(caption: string, figure: (side: ComparedFigures) => number) => string[]} */
  const row = (caption, figure) => [
    caption,
    brief(figure(first)),
    brief(figure(second)),
    Math.abs(figure(change)) < LEAST_CHANGE ? "same" : signed(figure(change)),
  ];
  const lines = Object.keys(change.costs).filter((line) => first.costs[line] || second.costs[line]);
  const table = figureTable(
    ["", "Other", "This", "Change"],
    [
      row("Homes", (side) => side.homesServed ?? 0),
      row("Spend", (side) => side.spend),
      ...lines.map((line) =>
        row(capitalised(line.replace(/[A-Z]/g, (start) => ` ${start.toLowerCase()}`)), (side) => side.costs[line] ?? 0),
      ),
    ],
  );
  const sites = (/** @type {string} */ kind) => equipment.filter((site) => site.change === kind).length;
  const limits = (/** @type {Scene | null} */ scene) => scene && (limitsText(scene.overlay.limits) || "none");
  const differ = limits(firstScene) !== limits(secondScene);
  const facts = factList([
    ["Only this, in yellow", counts(premisesWon.length, added.edges.length, sites("added"))],
    ["Only the other, in pink", counts(premisesLost.length, dropped.edges.length, sites("removed"))],
    ["Sites resized", sites("resized") ? amount(sites("resized")) : null],
    ["Limits of this", differ ? limits(secondScene) : null],
    ["Limits of the other", differ ? limits(firstScene) : null],
  ]);
  return [element("div", { className: "table-scroll" }, table), facts];
}

/**
 * @param {number} premises
 * @param {number} segments
 * @param {number} sites
 */
function counts(premises, segments, sites) {
  const parts = [
    premises && `${amount(premises)} premises`,
    segments && `${amount(segments)} ${segments === 1 ? "segment" : "segments"}`,
    sites && `${amount(sites)} ${sites === 1 ? "site" : "sites"}`,
  ];
  return parts.filter(Boolean).join(", ") || "nothing";
}

// How a fibre design is drawn. All that belongs to one cabinet has its colour, as in the exported picture.

/** @import {Mark, Stroke} from "./styles.js" */

/** One for each shade of a cabinet. */
export const CABINET_COLOURS = ["#1763c6", "#c23b82", "#2e8b47", "#7a4fc9", "#0b8fa8", "#a5622a", "#7f8a12", "#44598c"];

export const FEEDER_COLOUR = "#17212b";

/** What lies under the cables. */
export const BEDS = /** @satisfies {Record<string, Stroke>} */ ({
  duct: { colour: "#9fdccf", width: 9 },
  trench: { colour: "#8497ad", width: 1.5 },
  drop: { colour: "#8497ad", width: 1 },
});

/** From the bottom layer to the top. */
export const PLANT_MARKS = /** @satisfies {Record<string, (colour: string) => Mark>} */ ({
  premises: (colour) => ({ shape: "circle", size: 0.9, fill: colour }),
  terminal: (colour) => ({ shape: "square", size: 1.15, fill: "#ffffff", outline: colour }),
  closure: () => ({ shape: "diamond", size: 1.6, fill: FEEDER_COLOUR }),
  cabinet: (colour) => ({ shape: "square", size: 2.3, least: 5, fill: colour, outline: "#ffffff" }),
});

/**
 * The feeder is dashed, since it often lies on top of distribution.
 * @param {"feeder" | "distribution"} tier
 * @param {number} size its fibres
 * @param {number} most
 * @param {string} colour its cabinet's
 * @returns {Stroke}
 */
export function cableStroke(tier, size, most, colour) {
  const width = Math.round(2 * (1 + 6 * Math.sqrt(size / most))) / 2;
  return tier === "feeder" ? { colour: FEEDER_COLOUR, width, dash: [5, 4 + width] } : { colour, width };
}

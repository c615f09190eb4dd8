/** @import {Accepted, MapCheck} from "../api/types.js" */
import { element, factList } from "../app/dom.js";
import { amount, metres } from "../app/format.js";
import { markPlaces } from "../map/suspect-places.js";
import { save } from "./downloads.js";
import { showNotes, showNotice } from "./notices.js";

/**
 * The answer to an upload, with each of its sentences rewritten.
 * @param {Accepted} accepted
 * @param {(sentence: string) => string} rewrite
 * @returns {Accepted}
 */
export function rewritten({ notes, check, ...rest }, rewrite) {
  return {
    ...rest,
    notes: notes?.map(rewrite),
    check: check && {
      ...check,
      assumed: check.assumed.map(rewrite),
      leftOut: check.leftOut.map(rewrite),
      suspect: check.suspect.map(rewrite),
    },
  };
}

/**
 * Shows the report on an uploaded map or, for other files, the notes.
 * @param {Accepted} accepted
 */
export function showCheck({ plan, notes = [], check }) {
  markPlaces(plan, check?.places.features ?? []);
  if (!check) return showNotes(notes);
  const reported = new Set([...check.assumed, ...check.leftOut, ...check.suspect]);
  const download = element(
    "button",
    { onclick: () => save(new Blob([JSON.stringify(check.places)]), "suspect-places.geojson") },
    "Download the places (GeoJSON)",
  );
  const report = element(
    "div",
    { id: "map-check" },
    element("strong", {}, "Check of your map"),
    totals(check),
    topic("Suspect", check.suspect, true),
    topic("Left out", check.leftOut, false),
    topic("Assumed", [...check.assumed, ...notes.filter((note) => !reported.has(note))], check.suspect.length === 0),
    check.places.features.length > 0 ? download : null,
  );
  showNotice(element("div", { className: "notice" }, report));
}

/** @param {MapCheck} check */
function totals({ read }) {
  return factList([
    ["Streets", read.streets > 0 ? `${amount(read.streets)} (${metres(read.streetMetres)})` : null],
    ["Obstacles", read.obstacles > 0 ? amount(read.obstacles) : null],
    ["Premises", amount(read.premises)],
    ["Homes within reach", `${amount(read.reachableHomes)} of ${amount(read.homes)}`],
  ]);
}

/**
 * @param {string} title
 * @param {string[]} sentences
 * @param {boolean} open
 */
function topic(title, sentences, open) {
  if (sentences.length === 0) return null;
  const items = sentences.map((sentence) => element("li", {}, sentence));
  return element(
    "details",
    { open },
    element("summary", {}, `${title} (${items.length})`),
    element("ul", {}, ...items),
  );
}

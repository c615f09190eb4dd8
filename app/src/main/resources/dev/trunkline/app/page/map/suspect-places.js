/** @import {Map} from "leaflet" */
/** @import {Place} from "../api/types.js" */
/** @import {Placement} from "./projection.js" */
import { element } from "../app/dom.js";
import { circleMarker, layerGroup } from "../leaflet/leaflet.js";
import { toLatLng } from "./projection.js";

/** The design itself shows the homes that are cut off or too far. */
const KINDS = ["gap", "crossing", "blocked"];
const MOST_RINGS = 200;
const RING = { radius: 9, color: "#c2255c", weight: 2, dashArray: "3 3", fillOpacity: 0.1, className: "suspect" };

/**
 * Below the ring, since the hint of the street under it is above.
 * @type {import("leaflet").TooltipOptions}
 */
const HINT = { className: "suspect-hint", direction: "bottom", offset: [0, 10] };

/** @type {{plan: string, places: Place[]} | null} */
let uploaded = null;

/**
 * Has the map of a plan ring the suspect places of its upload, until the next upload.
 * @param {string} plan
 * @param {Place[]} places
 */
export function markPlaces(plan, places) {
  uploaded = { plan, places: places.filter(({ properties }) => KINDS.includes(properties.kind)).slice(0, MOST_RINGS) };
}

/** The rings, each of which tells what is suspect when it is pointed at. */
export class SuspectPlaces {
  #rings = layerGroup();

  /** @param {Map} map */
  constructor(map) {
    this.#rings.addTo(map);
  }

  /**
   * @param {string} plan
   * @param {Placement} placement
   */
  show(plan, placement) {
    this.#rings.clearLayers();
    for (const { geometry, properties } of uploaded?.plan === plan ? uploaded.places : []) {
      if (!geometry) continue;
      const { x, y } = placement.project(...geometry.coordinates);
      const ring = circleMarker(toLatLng(x, y), { ...RING, pane: "markerPane" });
      this.#rings.addLayer(ring.bindTooltip(element("span", {}, properties.message), HINT));
    }
  }
}

/** @import {LatLng, Map as LeafletMap} from "leaflet" */
import { circleMarker, layerGroup, polyline } from "../leaflet/leaflet.js";

const INK = { color: "#7a2fd0", interactive: false, pane: "markerPane", className: "sketch" };

/** The points that the user has put on the map for a new home or street. */
export class Sketch {
  #map;
  #layers = layerGroup();
  /** @type {LatLng[]} */ points = [];
  /** @type {"home" | "street" | null} */ tool = null;
  onChange = () => {};

  /** @param {LeafletMap} map */
  constructor(map) {
    this.#map = map;
    this.#layers.addTo(map);
  }

  /** @param {Sketch["tool"]} tool */
  start(tool) {
    this.tool = tool;
    this.#map.getContainer().classList.toggle("sketching", tool !== null);
    // Two quick clicks are two corners.
    this.#map.doubleClickZoom[tool ? "disable" : "enable"]();
    this.#set([]);
  }

  /** @param {LatLng} position */
  add(position) {
    if (this.tool === "home") this.#set([position]);
    else if (!this.points.at(-1)?.equals(position)) this.#set([...this.points, position]);
  }

  undo() {
    this.#set(this.points.slice(0, -1));
  }

  /** @param {LatLng[]} points */
  #set(points) {
    this.points = points;
    this.#layers.clearLayers();
    if (points.length > 1) this.#layers.addLayer(polyline(points, { ...INK, weight: 3, dashArray: "6 6" }));
    points.forEach((point) =>
      this.#layers.addLayer(circleMarker(point, { ...INK, radius: 5, weight: 2, fillColor: "#fff", fillOpacity: 1 })),
    );
    this.onChange();
  }
}

/** @import {LatLng} from "leaflet" */
/** @import {Settings} from "../api/types.js" */
/** @import {Item, Scene} from "../model/scene.js" */
import { byId, element } from "../app/dom.js";
import { measured } from "../app/time.js";
import { circleMarker, latLngBounds, layerGroup, map as leafletMap, polyline, tooltip } from "../leaflet/leaflet.js";
import { stateOf, titleOf } from "../model/words.js";
import { Backdrop } from "./backdrop.js";
import { CanvasLayer } from "./canvas-layer.js";
import { Geometry } from "./geometry.js";
import { showLegend } from "./legend.js";
import { Painter } from "./painter.js";
import { pick } from "./picker.js";
import { fromLatLng, toLatLng } from "./projection.js";
import { SuspectPlaces } from "./suspect-places.js";

const REACH_PIXELS = 13;
const SELECTED = { color: "#17212b", fill: false, interactive: false, pane: "markerPane" };
const LIGHT = { ...SELECTED, color: "#ff7a00", weight: 5, opacity: 0.9, className: "light-path" };

/** The map of a scene, on which homes and streets can be picked. */
export class MapView {
  #container = byId("map");
  #map = leafletMap(this.#container, {
    center: [0, 0],
    zoom: 15,
    minZoom: 3,
    maxZoom: 23,
    zoomSnap: 0.1,
    keyboardPanDelta: 2 * REACH_PIXELS,
    attributionControl: false,
    trackResize: false,
  });
  #canvas = new CanvasLayer(
    this.#map,
    (pen) => this.#shown && new Painter(this.#shown.scene, this.#shown.geometry, pen).paint(),
  );
  #selection = layerGroup().addTo(this.#map);
  #suspects = new SuspectPlaces(this.#map);
  #hint = tooltip({ direction: "top", offset: [0, -8] });
  #backdrop;
  /** @type {{scene: Scene, geometry: Geometry} | null} */
  #shown = null;

  /**
   * @param {Settings} settings
   * @param {(item: Item | null) => void} select
   */
  constructor(settings, select) {
    const map = this.#map;
    this.#backdrop = new Backdrop(map, settings);
    map.on("click", (event) => select(this.#pick(event.latlng)));
    map.on("mousemove", (event) =>
      this.#point(event.latlng, event.originalEvent.buttons ? null : this.#pick(event.latlng)),
    );
    map.on("mouseout movestart click", () => this.#hint.remove());
    this.#container.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.target !== this.#container) return;
      event.preventDefault();
      select(this.#pick(map.getCenter()));
    });
    new ResizeObserver(() => this.#container.clientWidth > 0 && map.invalidateSize()).observe(this.#container);
    byId("fit").onclick = () => this.#fit();
  }

  /** @param {Scene} scene */
  show(scene) {
    const before = this.#shown;
    const geometry =
      before?.scene.edges === scene.edges ? before.geometry : measured("geometry", () => new Geometry(scene));
    this.#shown = { scene, geometry };
    // The legend takes its room from the map, which must not move for that.
    showLegend(scene);
    this.#map.invalidateSize({ pan: false });
    if (!before || !isSameGround(before.scene, scene)) this.#fit();
    this.#backdrop.show(scene, geometry.placement.onEarth);
    this.#suspects.show(scene.design.plan, geometry.placement);
    this.#hint.remove();
    this.#canvas.repaint();
  }

  /** @param {Item | null} item */
  mark(item) {
    this.#selection.clearLayers();
    const lit = item?.kind === "node" ? (this.#shown?.scene.plant?.edgesOfLightTo(item.index) ?? []) : [];
    if (lit.length > 0)
      this.#selection.addLayer(
        polyline(
          lit.map((index) => this.#courseOf({ kind: "edge", index })),
          LIGHT,
        ),
      );
    const course = item ? this.#courseOf(item) : [];
    if (course.length === 1)
      this.#selection.addLayer(circleMarker(course[0], { ...SELECTED, radius: 11, weight: 2.5 }));
    if (course.length > 1) this.#selection.addLayer(polyline(course, { ...SELECTED, weight: 13, opacity: 0.35 }));
  }

  /** @param {Item} item */
  reveal(item) {
    const course = this.#courseOf(item);
    if (course.length > 0) this.#map.panTo(latLngBounds(course).getCenter(), { animate: false });
  }

  /**
   * Empty if the item has no position.
   * @param {Item} item
   */
  #courseOf({ kind, index }) {
    if (!this.#shown) return [];
    const { x, y, points, start } = this.#shown.geometry;
    const flat = kind === "node" ? [x[index], y[index]] : [...points.subarray(start[index], start[index + 1])];
    return flat.some(Number.isNaN) ? [] : flat.flatMap((value, at) => (at % 2 ? [] : [toLatLng(value, flat[at + 1])]));
  }

  /** Streets often run far beyond the homes, so they do not count. */
  #fit() {
    if (!this.#shown) return;
    const { scene, geometry } = this.#shown;
    const places = [...geometry.x.keys()].filter((node) => scene.isPlace(node) || scene.nodeState[node] === "passed");
    const { left, bottom, right, top } = geometry.nodeIndex.boxAround(places);
    const bounds = latLngBounds(toLatLng(left, bottom), toLatLng(right, top));
    this.#map.fitBounds(bounds, { padding: [36, 36], maxZoom: 19, animate: false });
  }

  /** @param {LatLng} position */
  #pick(position) {
    if (!this.#shown) return null;
    const { scene, geometry } = this.#shown;
    const at = fromLatLng(position);
    const aside = this.#map.unproject(this.#map.project(position).add([REACH_PIXELS, 0]));
    return measured("pick", () => pick(scene, geometry, at, fromLatLng(aside).x - at.x));
  }

  /**
   * @param {LatLng} position
   * @param {Item | null} item
   */
  #point(position, item) {
    this.#container.classList.toggle("pointing", item !== null);
    if (item && this.#shown) {
      const { scene } = this.#shown;
      const content = element("span", {}, element("strong", {}, titleOf(scene, item)), ` · ${stateOf(scene, item)}`);
      this.#hint.setLatLng(position).setContent(content).addTo(this.#map);
    } else {
      this.#hint.remove();
    }
  }
}

/**
 * Whether the user's view of one scene suits the other. A plan's network is fetched anew now and then, unchanged.
 * @param {Scene} one
 * @param {Scene} other
 */
function isSameGround(one, other) {
  const [{ x, y }, next] = [one.network.nodes, other.network.nodes];
  const isInPlace = (/** @type {number} */ node) => x[node] === next.x[node] && y[node] === next.y[node];
  return one.design.plan === other.design.plan && x.length === next.x.length && x.every((_, node) => isInPlace(node));
}

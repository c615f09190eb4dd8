/** @import {Item, Scene} from "../model/scene.js" */
/** @import {Geometry} from "./geometry.js" */
import { LineUtil, point } from "../leaflet/leaflet.js";

/** A place this near, as a share of the reach, wins over the edges that end at it. */
const PLACE_SHARE = 0.45;

/**
 * What a click means: the nearest place or edge within reach.
 * @param {Scene} scene
 * @param {Geometry} geometry
 * @param {import("leaflet").Point} at on the plane
 * @param {number} reach
 * @returns {Item | null}
 */
export function pick(scene, geometry, at, reach) {
  const area = around(at, reach);
  const places = geometry.nodeIndex.search(area).filter((node) => scene.isPlace(node));
  // Of two edges on one line, such as opposite arcs, the design's is the one that shows.
  const edges = geometry.edgeIndex
    .search(area)
    .filter((edge) => scene.isDrawn(edge))
    .sort((one, other) => +scene.isUsed(other) - +scene.isUsed(one));
  const place = nearest(places, reach, (node) => Math.hypot(geometry.x[node] - at.x, geometry.y[node] - at.y));
  const edge = nearest(edges, reach, (each) => distanceTo(geometry, each, at));
  const lead = Math.min(PLACE_SHARE * reach, geometry.spacing / 4);
  if (place.index >= 0 && place.distance <= edge.distance + lead) return { kind: "node", index: place.index };
  return edge.index < 0 ? null : { kind: "edge", index: edge.index };
}

/**
 * The nearest point of an open street within reach, or else the point itself.
 * @param {Scene} scene
 * @param {Geometry} geometry
 * @param {import("leaflet").Point} at on the plane
 * @param {number} reach
 */
export function snapToStreet(scene, geometry, at, reach) {
  const streets = geometry.edgeIndex
    .search(around(at, reach))
    .filter((edge) => scene.streetOf(edge) >= 0 && scene.edgeState[edge] !== "closed");
  const { index } = nearest(streets, reach, (edge) => distanceTo(geometry, edge, at));
  return index < 0 ? at : closestPoint(geometry, index, at);
}

/**
 * @param {import("leaflet").Point} centre
 * @param {number} reach
 */
function around({ x, y }, reach) {
  return { left: x - reach, bottom: y - reach, right: x + reach, top: y + reach };
}

/**
 * The first of the nearest, or the index -1.
 * @param {number[]} indices
 * @param {number} reach
 * @param {(index: number) => number} distanceOf
 */
function nearest(indices, reach, distanceOf) {
  const rounding = reach * 1e-6;
  let best = { index: -1, distance: reach };
  for (const index of indices) {
    const distance = distanceOf(index);
    if (distance < best.distance - rounding) best = { index, distance };
  }
  return best;
}

/**
 * @param {Geometry} geometry
 * @param {number} edge
 * @param {import("leaflet").Point} from
 */
function distanceTo(geometry, edge, from) {
  return from.distanceTo(closestPoint(geometry, edge, from));
}

/**
 * @param {Geometry} geometry
 * @param {number} edge
 * @param {import("leaflet").Point} from
 */
function closestPoint({ start, points }, edge, from) {
  let closest = point(Infinity, Infinity);
  for (let at = start[edge]; at < start[edge + 1] - 2; at += 2) {
    const [one, other] = [point(points[at], points[at + 1]), point(points[at + 2], points[at + 3])];
    const candidate = LineUtil.closestPointOnSegment(from, one, other);
    if (from.distanceTo(candidate) < from.distanceTo(closest)) closest = candidate;
  }
  return closest;
}

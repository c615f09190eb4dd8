/** @import {EdgeState, Item, NodeState, Scene} from "./scene.js" */

/** @type {Record<NodeState | EdgeState, string>} */
const ON_A_MAP = {
  junction: "Not used",
  passed: "Passed through",
  office: "Office",
  served: "Served",
  unprofitable: "Not worth its cost",
  far: "Too far from a street",
  cut: "Cut off from every office",
  unfunded: "Not chosen within the budget",
  beyond: "Beyond reach",
  siteless: "No site for a terminal",
  candidate: "Not used",
  spare: "Duct, not used",
  closed: "Closed",
  trench: "New trench",
  duct: "Reused duct",
  drop: "Drop",
};

/** @type {typeof ON_A_MAP} */
const IN_A_GRAPH = {
  ...ON_A_MAP,
  office: "Root",
  cut: "Cut off from the design",
  spare: "Built, not used",
  trench: "In the design",
  duct: "Built and reused",
};

/**
 * @param {Scene} scene
 * @param {NodeState | EdgeState} state
 */
export function stateText(scene, state) {
  if (scene.design.problem === "k-tree" && (state === "served" || state === "unprofitable")) {
    return state === "served" ? "In the tree" : "Left out";
  }
  return (scene.hasHomes ? ON_A_MAP : IN_A_GRAPH)[state];
}

/**
 * The name that the user's files give an item, or blank.
 * @param {Scene} scene
 * @param {Item} item
 * @returns {string}
 */
export function nameOf(scene, { kind, index }) {
  if (kind === "node") return scene.nodes.name[index];
  const { routes, streets } = scene.network;
  if (routes?.kind[index] === "drop") {
    const [from, to] = [scene.edges.from[index], scene.edges.to[index]];
    const home = scene.isPlace(to) ? to : from;
    return `Drop to ${scene.nodes.name[home] || scene.nodes.id[home]}`;
  }
  return streets?.name[scene.streetOf(index)] ?? "";
}

/**
 * @param {Scene} scene
 * @param {Item} item
 */
export function titleOf(scene, item) {
  const isNode = item.kind === "node";
  const noun = scene.hasHomes ? (isNode ? siteAt(scene, item.index) : "Route") : isNode ? "Node" : "Edge";
  return nameOf(scene, item) || `${noun} ${scene.idOf(item)}`;
}

/**
 * @param {Scene} scene
 * @param {number} node
 */
function siteAt({ nodeState, homes, plant }, node) {
  if (nodeState[node] === "office") return "Office";
  if (!plant || homes[node] > 0) return "Premises";
  if (plant.cabinets.has(node)) return "Cabinet";
  return plant.terminals.has(node) ? "Terminal" : plant.closures.has(node) ? "Closure" : "Node";
}

/**
 * Such as "Terminal resized from 8 to 12 ports".
 * @param {import("../api/types.js").EquipmentChange} change
 */
export function changeText({ layer, change, before, after }) {
  const sizes =
    change === "resized"
      ? ` from ${before.join(" + ")} to ${after.join(" + ")}`
      : `, ${[...before, ...after].join(" + ")}`;
  return `${layer === "cabinets" ? "Cabinet" : "Terminal"} ${change}${sizes} ports`;
}

/**
 * @param {Scene} scene
 * @param {Item} item
 */
export function stateOf(scene, { kind, index }) {
  if (kind === "node" && scene.nodeState[index] === "passed" && scene.plant?.isSite(index)) return "In use";
  return stateText(scene, (kind === "node" ? scene.nodeState : scene.edgeState)[index]);
}

/** @import {Change} from "../api/types.js" */
/** @import {Item, Scene} from "./scene.js" */

/** @typedef {{name: string, current: number, change: (value: number) => Change}} Value */
/** @typedef {{key: string, caption: string, change: Change}} Action */
/** @typedef {{value: Value | null, actions: Action[]}} Edits */

/**
 * What can be changed about an item: a number, and things that take one click.
 * @param {Scene} scene
 * @param {Item} item
 * @returns {Edits}
 */
export function editsOf(scene, { kind, index }) {
  const isBranchPoint = kind === "node" && index >= scene.network.nodes.id.length;
  const isFixed = kind === "node" ? isBranchPoint || scene.nodeState[index] === "office" : scene.network.pointSet;
  const hasNoHomes = kind === "node" && scene.plant !== null && !scene.homes[index];
  if (isFixed || hasNoHomes) return { value: null, actions: [] };
  return kind === "node" ? nodeEdits(scene, index) : edgeEdits(scene, index);
}

/**
 * @param {Scene} scene
 * @param {number} node
 * @returns {Edits}
 */
function nodeEdits(scene, node) {
  const id = scene.nodes.id[node];
  const isRequired = scene.required.has(node);
  /** @type {Value} */
  const prize = { name: "Prize", current: scene.prize[node], change: (value) => ({ prizes: { [id]: value } }) };
  const caption = isRequired ? "Make it optional" : "Serve it at any cost";
  return {
    value: scene.design.problem === "k-tree" ? null : prize,
    actions: [{ key: "required", caption, change: { required: { [id]: !isRequired } } }],
  };
}

/**
 * @param {Scene} scene
 * @param {number} edge
 * @returns {Edits}
 */
function edgeEdits(scene, edge) {
  const { edgeState, edges } = scene;
  const isClosed = edgeState[edge] === "closed";
  const isBuilt = edgeState[edge] === "duct" || edgeState[edge] === "spare";
  const street = scene.streetOf(edge);
  const stretches = street < 0 ? [edge] : [...edges.id.keys()].filter((each) => scene.streetOf(each) === street);
  /** @type {(some: number[], status: string) => Change} */
  const set = (some, status) => ({ status: Object.fromEntries(some.map((each) => [edges.id[each], status])) });

  const [verb, status] = isClosed ? ["Reopen", "open"] : ["Close", "closed"];
  const what = stretches.length > 1 ? "stretch" : street >= 0 ? "street" : scene.isMap ? "route" : "edge";
  const alike = stretches.filter((each) => (edgeState[each] === "closed") === isClosed);
  const actions = [
    { key: "close", caption: `${verb} this ${what}`, change: set([edge], status) },
    stretches.length > 1 && { key: "close-street", caption: `${verb} the whole street`, change: set(alike, status) },
    !isClosed && {
      key: "built",
      caption: isBuilt ? "Mark as not built" : "Mark as already built",
      change: set([edge], isBuilt ? "open" : "built"),
    },
  ];
  return {
    value: { name: "Cost", current: scene.cost[edge], change: (value) => ({ costs: { [edges.id[edge]]: value } }) },
    actions: actions.filter((action) => action !== false),
  };
}

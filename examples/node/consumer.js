// Prints a plan's designs from a revision on, up to the first final one. Exits 1 if the request is rejected.
//   node consumer.js north 1
import { randomUUID } from "node:crypto";
import { kafka, prefix } from "./cluster.js";
import { decode } from "./records.js";

/**
 * @typedef {object} Design
 * @property {number} revision
 * @property {boolean} final
 * @property {number} objective
 * @property {Network | null} network null for a tree that is too large to list
 */

/**
 * @typedef {object} Network
 * @property {string[]} nodes
 * @property {{layer: string, node: string}[]} [placements] absent from a record of version 1
 */

/**
 * @typedef {object} Rejection
 * @property {number} revision
 * @property {{reason: string}} failure
 */

const [plan, from = "1"] = process.argv.slice(2);
if (!plan) {
  console.error("usage: node consumer.js PLAN [REVISION]");
  process.exit(2);
}

/**
 * A burst of changes becomes one revision, so the answer to a request may have a higher number.
 * @param {Design} design
 * @returns {number | undefined} the exit code, if this is the end
 */
function onDesign({ revision, final, objective, network }) {
  if (revision < Number(from)) {
    return undefined;
  }
  const cabinets = network?.placements?.filter(({ layer }) => layer === "cabinets").map(({ node }) => node);
  console.log(JSON.stringify({ plan, revision, final, objective, nodes: network?.nodes, cabinets }));
  return final ? 0 : undefined;
}

/**
 * @param {Rejection} rejection
 * @returns {number | undefined} the exit code, if this is the end
 */
function onRejection({ revision, failure }) {
  if (revision !== Number(from)) {
    return undefined;
  }
  console.error(`revision ${revision} was rejected: ${failure.reason}`);
  return 1;
}

// Designs are written in transactions, so only committed records count.
const consumer = kafka.consumer({ groupId: `example-${randomUUID()}`, readUncommitted: false, maxWaitTimeInMs: 200 });
await consumer.connect();
await consumer.subscribe({ topics: [`${prefix}designs`, `${prefix}rejections`], fromBeginning: true });
await new Promise((resolve, reject) => {
  /** @param {import("kafkajs").EachMessagePayload} payload */
  const eachMessage = async ({ topic, message }) => {
    if (process.exitCode === undefined && message.value && message.key?.toString() === plan) {
      const record = decode(message.value);
      process.exitCode = topic.endsWith("designs")
        ? onDesign(/** @type {Design} */ (record))
        : onRejection(/** @type {Rejection} */ (record));
      if (process.exitCode !== undefined) {
        resolve(undefined);
      }
    }
  };
  consumer.on(consumer.events.CRASH, ({ payload }) => payload.restart || reject(payload.error));
  consumer.run({ autoCommit: false, eachMessage }).catch(reject);
});
await consumer.disconnect();

/** @import {Accepted, Plan} from "../api/types.js" */
import { connected, request } from "../api/http.js";
import { uploadPlan } from "../api/plans.js";

const PLAN = "Alderford (example)";
const FILE_BY_PART = { streets: "streets.geojson", premises: "premises.csv" };
const SETTINGS = {
  problem: "fibre",
  office: "-2.6,52.3",
  prize: "1800",
  costPerMetre: "40",
  dropCostPerMetre: "15",
  timeLimit: "5s",
};

/**
 * Uploads the example town as a user would. If it is there already, it keeps its changes.
 * @param {Plan[]} plans
 * @returns {Promise<Accepted>}
 */
export async function submitExample(plans) {
  const existing = plans.find((status) => status.plan === PLAN);
  if (existing) return existing;
  const files = new FormData();
  for (const [part, file] of Object.entries(FILE_BY_PART)) {
    files.append(part, await connected((await request(`static/example/${file}`)).blob()), file);
  }
  return { ...(await uploadPlan(PLAN, files, new URLSearchParams(SETTINGS))), notes: [], check: undefined };
}

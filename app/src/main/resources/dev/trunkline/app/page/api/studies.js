/** @import {Accepted, Change, Comparison, Series, SeriesKind} from "./types.js" */
import { connected, request, requestJson } from "./http.js";
import { designPath, planPath } from "./plans.js";

/** @typedef {{plan: string, revision: number}} Revision */

/** @type {(plan: string, name: string, change: Change) => Promise<Accepted>} */
export const startScenario = (plan, name, change) =>
  requestJson(`${planPath(plan)}/scenarios/${encodeURIComponent(name)}`, {
    method: "POST",
    body: JSON.stringify(change),
  });

/** @type {(design: Revision & {point?: number, phase?: number}, name: string) => Promise<Accepted>} */
export const startScenarioOf = (design, name) =>
  requestJson(`${designPath(design)}/scenarios/${encodeURIComponent(name)}`, { method: "POST" });

/** @type {(first: Revision, second: Revision) => Promise<Comparison>} */
export const getComparison = (first, second) =>
  requestJson(
    `${planPath(first.plan)}/compare/${encodeURIComponent(second.plan)}?revision=${first.revision}&otherRevision=${second.revision}`,
  );

/** @type {(plan: string, kind: SeriesKind, settings: Record<string, string>) => Promise<Series>} */
export const findSeries = (plan, kind, settings) =>
  requestJson(`${planPath(plan)}/${kind}?${new URLSearchParams(settings)}`, { method: "POST" });

/** @type {(plan: string, kind: SeriesKind) => Promise<Series>} */
export const getLastSeries = (plan, kind) => requestJson(`${planPath(plan)}/${kind}`);

/** @type {(plan: string, kind: SeriesKind, form: string) => Promise<Blob>} */
export const getSeriesFile = async (plan, kind, form) =>
  connected((await request(`${planPath(plan)}/${kind}?form=${form}`)).blob());

import { ApiError } from "../api/http.js";
import { capitalised, messageOf } from "../app/format.js";

/**
 * Tells a proof that there is no design from a search that found none. Null for any other failure.
 * @param {{code: string, detail: string}} failure
 */
export function explained({ code, detail }) {
  const cause = capitalised(detail).replace(/\.$/, "");
  if (code === "infeasible") return `No design is possible. ${cause}. More time would not help.`;
  if (code === "no-design-found")
    return "No design was found in the time, though one may exist. Allow more time, or loosen a limit.";
  return null;
}

/**
 * Why a request was refused.
 * @param {unknown} error
 */
export function reasonFor(error) {
  return (error instanceof ApiError && explained({ code: error.code, detail: error.message })) || messageOf(error);
}

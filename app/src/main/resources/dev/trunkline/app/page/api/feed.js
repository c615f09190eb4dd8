/** @import {ListedDesign} from "./types.js" */
import { pause, untilVisible } from "../app/time.js";
import { eventsOf } from "./events.js";
import { ApiError, isPassing } from "./http.js";
import { listDesigns, openEvents } from "./plans.js";

const RETRY_MILLIS = 1000;

/**
 * @typedef {object} Listener
 * @property {(history: ListedDesign[]) => void} onHistory all designs, oldest first, whenever there is a new one
 * @property {(rejection: {code: string, detail: string, revision: number}) => void} onRejection
 * @property {(error: unknown) => void} onError the feed tries again all the same
 */

/**
 * Follows a plan until the signal aborts. It reads the history anew with each connection, so it misses nothing.
 * @param {string} plan
 * @param {Listener} listener
 * @param {AbortSignal} signal
 */
export async function follow(plan, listener, signal) {
  while (!signal.aborted) {
    // Browsers allow six connections to a server, so tabs in the background give theirs up.
    await untilVisible();
    const connection = new AbortController();
    const either = AbortSignal.any([signal, connection.signal]);
    document.addEventListener("visibilitychange", () => connection.abort(), { signal: either });
    try {
      await listen(plan, listener, either);
    } catch (error) {
      if (!either.aborted && !isPassing(error)) listener.onError(error);
      if (!either.aborted && !(error instanceof ApiError)) return;
    } finally {
      connection.abort();
    }
    await pause(RETRY_MILLIS);
  }
}

/**
 * @param {string} plan
 * @param {Listener} listener
 * @param {AbortSignal} signal
 */
async function listen(plan, listener, signal) {
  const stream = await openEvents(plan, signal);
  const history = await listDesigns(plan, signal);
  listener.onHistory(history);
  for await (const event of eventsOf(stream)) {
    signal.throwIfAborted();
    const data = event.data && JSON.parse(event.data);
    if (event.name === "rejection") {
      listener.onRejection(data);
    } else if (event.name === "design" && data.position > (history.at(-1)?.position ?? -1)) {
      history.push(data);
      listener.onHistory(history);
    }
  }
}

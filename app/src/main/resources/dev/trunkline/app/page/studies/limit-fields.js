/** @import {Limits} from "../api/types.js" */
import { element } from "../app/dom.js";
import { amount } from "../app/format.js";
import { labelled, numberField, numberIn } from "../app/forms.js";

/** @type {Limits} */
const NONE = { budget: null, coverage: null, reach: null, goal: "profit" };

/**
 * Whether a problem has a budget, and so a frontier and phases.
 * @param {string | null | undefined} problem
 */
export function takesLimits(problem) {
  return ["prize-collecting", "cable-trench", "fibre"].includes(problem ?? "");
}

/**
 * Such as "budget 250,000, coverage 85%". Blank if there are none.
 * @param {Limits} limits
 */
export function limitsText({ budget, coverage, reach, goal }) {
  const parts = [
    budget !== null && `budget ${amount(budget)}`,
    coverage !== null && `coverage ${amount(100 * coverage)}%`,
    reach !== null && `reach ${amount(reach)}`,
    goal === "prizes" && "most prizes",
  ];
  return parts.filter(Boolean).join(", ");
}

/** Scaling by 100 would turn 7% into 7.000000000000001%. */
const rounded = (/** @type {number} */ value) => Number(value.toPrecision(15));

/** The fields for a budget, a coverage, a reach and a goal. */
export class LimitFields {
  #budget = numberField({ placeholder: "none" });
  #coverage = numberField({ placeholder: "none", max: "100" });
  #reach = numberField({ placeholder: "not set" });
  #goal = element("select", {}, new Option("What pays", "profit"), new Option("Most prizes", "prizes"));
  #filledWith = "";

  element = element(
    "div",
    { className: "pairs", oninput: () => this.#requireBudget() },
    labelled("Budget", this.#budget),
    labelled("Coverage, % of homes", this.#coverage),
    labelled("Reach, longest cable", this.#reach),
    labelled("Goal", this.#goal),
  );

  /**
   * What the user has typed stays until the plan or its limits differ.
   * @param {string} plan
   * @param {Limits | undefined} limits
   */
  fill(plan, limits = NONE) {
    const content = JSON.stringify([plan, limits]);
    if (content === this.#filledWith) return;
    this.#filledWith = content;
    this.#budget.value = String(limits.budget ?? "");
    this.#coverage.value = limits.coverage === null ? "" : String(rounded(100 * limits.coverage));
    this.#reach.value = String(limits.reach ?? "");
    this.#goal.value = limits.goal;
    this.#requireBudget();
  }

  /**
   * All four, since a failed revision may hold limits that no design shows.
   * @returns {Limits}
   */
  read() {
    const percent = numberIn(this.#coverage);
    return {
      budget: numberIn(this.#budget),
      coverage: percent === null ? null : rounded(percent / 100),
      reach: numberIn(this.#reach),
      goal: this.#goal.value,
    };
  }

  #requireBudget() {
    const isMissing = this.#goal.value === "prizes" && this.#budget.value === "";
    this.#budget.setCustomValidity(isMissing ? "The goal “Most prizes” needs a budget." : "");
  }
}

/** @import {Question} from "./series-panel.js" */
/** @import {Subject} from "./studies.js" */
import { element } from "../app/dom.js";
import { amount, brief } from "../app/format.js";
import { labelled, numberField } from "../app/forms.js";

const SUGGESTED_PHASES = 3;

/**
 * In which order to build.
 * @implements {Question}
 */
export class Phases {
  kind = /** @type {const} */ ("phases");
  noun = /** @type {const} */ ("phase");
  purpose =
    "A roll-out in which each phase builds on the one before, and adds at most its budget. A blank phase is left out.";
  action = "Plan the phases";
  forms = ["csv"];
  #budgets = element("div", { className: "pairs" });
  #suggestedFor = "";
  fields = element(
    "div",
    {},
    this.#budgets,
    element("button", { type: "button", className: "link", onclick: () => this.#add("").focus() }, "Add a phase"),
  );

  /** @type {Question["columns"]} */
  columns = {
    Budget: (row) => brief(row.budget ?? 0),
    Adds: (row) => brief(row.added ?? 0),
    "In all": (row) => brief(row.paid ?? row.spend),
    Homes: (row) => amount(row.homesServed),
  };

  /**
   * Starts each plan with round and equal budgets that pay for its design.
   * @param {Subject} subject
   */
  suggest({ plan, design }) {
    const key = `${design !== null} ${plan}`;
    if (key === this.#suggestedFor) return;
    this.#suggestedFor = key;
    const share = (design?.spend ?? 0) / SUGGESTED_PHASES;
    const unit = 10 ** (Math.floor(Math.log10(share)) - 1);
    const budget = share > 0 ? String(Number((Math.ceil(share / unit) * unit).toPrecision(3))) : "";
    this.#budgets.replaceChildren();
    for (let phase = 0; phase < SUGGESTED_PHASES; phase++) this.#add(budget);
  }

  /** @param {string} value */
  #add(value) {
    const number = this.#budgets.childElementCount + 1;
    const field = numberField({ value, required: number === 1 });
    this.#budgets.append(labelled(`Budget of phase ${number}`, field));
    return field;
  }

  settings() {
    const given = [...this.#budgets.querySelectorAll("input")].filter((field) => field.value !== "");
    return { budgets: given.map((field) => Number(field.value)).join(",") };
  }

  firstShown() {
    return 0;
  }

  picture() {
    return null;
  }
}

import { reasonFor } from "../model/failures.js";
import { element, say } from "./dom.js";
import { capitalised } from "./format.js";

/**
 * @param {string} caption
 * @param {HTMLElement} control
 */
export function labelled(caption, control) {
  return element("label", {}, element("small", {}, caption), control);
}

/**
 * A field for a number that is not negative.
 * @param {Partial<HTMLInputElement>} [properties]
 */
export function numberField(properties = {}) {
  return element("input", { type: "number", min: "0", step: "any", ...properties });
}

/**
 * Null if the field is blank.
 * @param {HTMLInputElement} field
 */
export function numberIn(field) {
  return field.value === "" ? null : Number(field.value);
}

/** A form that sends one request at a time, and tells below its button why one was refused. */
export class RequestForm {
  #error = element("p", { className: "error", role: "alert", hidden: true });
  #button;
  #isBusy = false;

  /**
   * @param {{idle: string, busy: string}} captions those of the button
   * @param {Node[]} fields
   * @param {() => Promise<void>} send
   */
  constructor(captions, fields, send) {
    this.#button = element("button", { className: "primary" }, captions.idle);
    this.element = element("form", { className: "request" }, ...fields, this.#button, this.#error);
    this.element.onsubmit = async (event) => {
      event.preventDefault();
      if (this.#isBusy) return;
      this.clearError();
      this.#setBusy(true, captions.busy);
      await send().catch((error) => say(this.#error, capitalised(reasonFor(error))));
      this.#setBusy(false, captions.idle);
    };
  }

  clearError() {
    say(this.#error, "");
  }

  /**
   * @param {boolean} isBusy
   * @param {string} caption
   */
  #setBusy(isBusy, caption) {
    this.#isBusy = isBusy;
    // A disabled button would lose the focus.
    Object.assign(this.#button, { ariaDisabled: String(isBusy), textContent: caption });
  }
}

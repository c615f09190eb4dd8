/** @import {Change} from "../api/types.js" */
/** @import {Subject} from "./studies.js" */
import { element, say } from "../app/dom.js";
import { RequestForm, labelled } from "../app/forms.js";
import { LimitFields, limitsText, takesLimits } from "./limit-fields.js";

/** Tells the limits of the design on show, and changes the plan's. */
export class LimitsPanel {
  view = null;
  #fields = new LimitFields();
  #timeLimit = element("input", { placeholder: "as before, or such as 30s" });
  #current = element("span", { className: "faint" });
  #note = element("p", { className: "faint" });
  #form;
  #plan = "";
  #failed = "";

  /** @param {(change: Change, timeLimit: string) => Promise<void>} send */
  constructor(send) {
    this.#form = new RequestForm(
      { idle: "Plan with these limits", busy: "Sending…" },
      [this.#fields.element, labelled("Time limit", this.#timeLimit)],
      () => send(this.#fields.read(), this.#timeLimit.value.trim()),
    );
    const summary = element("summary", {}, "Budget and coverage ", this.#current);
    this.element = element("details", { id: "limits" }, summary, this.#note, this.#form.element);
  }

  /** @param {Subject} subject */
  show({ plan, status, scene, isNewest }) {
    if (plan !== this.#plan) {
      this.#plan = plan;
      this.#timeLimit.value = "";
      this.#form.clearError();
    }
    const limits = scene?.overlay.limits;
    this.element.hidden = !takesLimits(status?.problem);
    this.#fields.fill(plan, limits);
    this.#form.element.hidden = !isNewest;
    say(this.#current, limits ? limitsText(limits) || "no limits" : "");
    const isUnknown = !limits || status?.failure;
    const note = isUnknown ? "These replace all of the plan’s limits. A blank field takes one away." : "";
    say(this.#note, isNewest ? note : "Only the newest revision can be changed.");

    const failed = status?.failure ? `${plan} ${status.revision}` : "";
    if (failed && failed !== this.#failed) this.element.open = true;
    this.#failed = failed;
  }
}

/** @import {Change, Design, ListedDesign, Plan} from "../api/types.js" */
/** @import {Scene} from "../model/scene.js" */
import { addressOf } from "../app/address.js";
import { byId, element } from "../app/dom.js";
import { ComparePanel } from "./compare-panel.js";
import { Frontier } from "./frontier.js";
import { takesLimits } from "./limit-fields.js";
import { LimitsPanel } from "./limits-panel.js";
import { Phases } from "./phases.js";
import { SeriesPanel } from "./series-panel.js";

/**
 * @typedef {object} Subject the plan on show
 * @property {string} plan
 * @property {Plan | undefined} status
 * @property {Plan[]} plans
 * @property {ListedDesign[]} history
 * @property {Design | null} design
 * @property {Scene | null} scene
 * @property {boolean} isNewest
 */

/**
 * @typedef {object} View what a study shows in place of the plan's design
 * @property {Scene} scene
 * @property {Scene} [beside] for a second map
 * @property {Scene} [figures] if it is no design of the plan's own
 */

/** @typedef {{redraw: () => void, openScenario: (name: string, parent: string) => void}} Host */
/** @typedef {{element: HTMLElement, view: View | null, show: (subject: Subject) => void}} Panel */

/** The questions that can be asked of a plan, of which one is open at a time. */
export class Studies {
  /** @type {Map<string, {panel: Panel, button: HTMLElement, pane: HTMLElement}>} */
  #tabs = new Map();
  #open = "Design";
  /** @type {Subject | null} */ #subject = null;
  /** @type {string | null} */ #newScenario = null;

  /**
   * @param {(change: Change, timeLimit: string) => Promise<void>} send
   * @param {() => void} redraw
   * @param {() => void} refreshPlans
   */
  constructor(send, redraw, refreshPlans) {
    /** @type {Host} */
    const host = {
      redraw,
      openScenario: (name, parent) => {
        compare.pair(name, parent);
        this.#newScenario = name;
        location.hash = addressOf(name);
        refreshPlans();
      },
    };
    const compare = new ComparePanel(host);
    const panels = {
      Design: new LimitsPanel(send),
      Frontier: new SeriesPanel(new Frontier(), host),
      Phases: new SeriesPanel(new Phases(), host),
      Scenarios: compare,
    };
    for (const [name, panel] of Object.entries(panels)) {
      const button = element("button", {}, name);
      button.onclick = () => {
        this.#open = name;
        redraw();
      };
      const pane = element("div", { hidden: true }, panel.element);
      this.#tabs.set(name, { panel, button, pane });
      byId("study-tabs").append(button);
      byId("studies").append(pane);
    }
  }

  get view() {
    return this.#tabs.get(this.#open)?.panel.view ?? null;
  }

  /** @param {Subject} subject */
  show(subject) {
    if (subject.plan !== this.#subject?.plan) {
      this.#open = subject.plan === this.#newScenario ? "Scenarios" : "Design";
      this.#newScenario = null;
    }
    const failed = subject.status?.failure && subject.status.revision;
    // The limits that would mend it are under Design.
    if (failed && failed !== (this.#subject?.status?.failure && this.#subject.status.revision)) this.#open = "Design";
    this.#subject = subject;
    byId("study-tabs").hidden = !subject.status;
    byId("plan").dataset.study = this.#open;
    for (const [name, { panel, button, pane }] of this.#tabs) {
      button.hidden = panel instanceof SeriesPanel && !takesLimits(subject.status?.problem);
      button.ariaPressed = String(name === this.#open);
      pane.hidden = name !== this.#open;
      if (!pane.hidden) panel.show(subject);
    }
  }
}

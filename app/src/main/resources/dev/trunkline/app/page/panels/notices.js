import { byId, element } from "../app/dom.js";
import { messageOf } from "../app/format.js";

/** @param {unknown} error */
export function showError(error) {
  showNotice(element("div", { className: "notice error", role: "alert" }, element("p", {}, messageOf(error))));
}

/**
 * Tells what the readers of an upload assumed or left out.
 * @param {string[]} notes
 */
export function showNotes(notes) {
  byId("notices").replaceChildren();
  if (notes.length === 0) return;
  const items = notes.map((note) => element("li", {}, note));
  const text = element("div", {}, element("strong", {}, "Notes on your files"), element("ul", {}, ...items));
  showNotice(element("div", { className: "notice" }, text));
}

/** @param {HTMLElement} notice */
export function showNotice(notice) {
  notice.append(element("button", { className: "close", ariaLabel: "Dismiss", onclick: () => notice.remove() }, "×"));
  byId("notices").replaceChildren(notice);
}

import { element } from "../app/dom.js";

const MAY_HOLD_SEVERAL = /\.(gpkg|zip|xls[xm]|km[lz])(\.gz)?$/i;

/** @type {WeakMap<File, HTMLInputElement>} */
const fieldByFile = new WeakMap();

/** @type {WeakMap<HTMLInputElement, HTMLElement[]>} */
const labelsByPicker = new WeakMap();

/**
 * Puts a field under a file picker for each of its files that may hold several layers or sheets.
 * @param {HTMLInputElement} picker
 */
export function offerLayerFields(picker) {
  labelsByPicker.get(picker)?.forEach((label) => label.remove());
  const labels = [...(picker.files ?? [])]
    .filter((file) => MAY_HOLD_SEVERAL.test(file.name))
    .map((file) => {
      const field = element("input", { type: "text", autocomplete: "off" });
      fieldByFile.set(file, field);
      return element("label", {}, "Layer or sheet", field, element("small", {}, `Of ${file.name}, if several fit.`));
    });
  labelsByPicker.set(picker, labels);
  picker.closest("label")?.after(...labels);
}

/**
 * The name to upload a file by, which is FILE:LAYER if a layer was typed.
 * @param {File} file
 */
export function namedWithLayer(file) {
  const layer = fieldByFile.get(file)?.value.trim();
  return layer ? `${file.name}:${layer}` : file.name;
}

/** @param {string} message */
export function rewordLayerAdvice(message) {
  return message.replace(/; name one, as in .*/, "; name one under “Layer or sheet”");
}

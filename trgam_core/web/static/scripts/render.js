import { byId, parsed } from "./dom.js";
import { morph } from "./morph.js";

/** @typedef {{ revision: number, busy: boolean, progress: string, html: string | null }} View */

/**
 * Show what the server sent, and return the step that it shows.
 * @param {View} view
 * @param {boolean} isBehind Whether the controls hold edits that the server has yet to see.
 * @param {HTMLElement} [source] The control whose edit this answers.
 */
export function render(view, isBehind, source) {
  const dialog = source?.closest("dialog");
  dialog?.close();
  if (view.html !== null) {
    const focused = document.activeElement;
    const region = focused?.closest("aside, main")?.localName ?? "main";
    morph(byId("app"), parsed(view.html), (control) => {
      const isInUse = control === focused && (control !== source || control.type === "range");
      return !isBehind && !(isInUse && control.dataset.touched !== undefined);
    });
    if (focused && !focused.isConnected) focusOn(region);
    document.dispatchEvent(new Event("rendered"));
    announce();
  }
  const progress = document.getElementById("progress");
  if (progress) progress.textContent = view.progress;
  return document.getElementById("workspace")?.dataset.step;
}

/** @param {string} selector */
function focusOn(selector) {
  const region = document.querySelector(selector);
  if (region instanceof HTMLElement) region.focus({ preventScroll: true });
}

function announce() {
  const words = document.querySelector("[data-announce]")?.textContent;
  const announcer = byId("announcer");
  if (words && words !== announcer.textContent) announcer.textContent = words;
}

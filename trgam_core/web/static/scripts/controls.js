// Turns clicks, changes and forms into edits. The templates say where each is sent.

import { on } from "./dom.js";
import { go, send } from "./session.js";
import { mayReplace } from "./unsaved.js";

/** Names one use of a slider, so that undo takes all of it back at once. */
let gesture = "";

export function watchControls() {
  on("click", "button[data-edit]", (button) => post(button, {}));
  on("click", "[data-view]", (button) => go(button.dataset.view ?? ""));
  on("submit", "form[data-edit]", submit);
  on("change", ":is(input, select)[data-edit]:not([type=range])", change);
  on("input", "input[data-edit]", (input) => input.setAttribute("data-touched", ""));
  on("input", "[type=range][data-edit]", change);
  on("focusout", "[data-touched]", release);
  on("pointerup", "[type=range]", release);
  for (const type of /** @type {const} */ (["pointerdown", "focusin"])) {
    on(type, "[type=range]", () => {
      gesture = crypto.randomUUID();
    });
  }
  document.addEventListener("keydown", shortcut);
  document.addEventListener("click", (event) => closeMenus(event.target));
}

/**
 * A control that is being typed in or dragged keeps its value. After this, it takes the server's.
 * @param {HTMLElement} control
 */
function release(control) {
  delete control.dataset.touched;
}

/** @param {HTMLElement} control */
function change(control) {
  const { type, value, checked } = /** @type {HTMLInputElement} */ (control);
  if (type === "range") return post(control, { value, gesture }, true);
  release(control);
  post(control, { value: type === "checkbox" ? `${checked}` : value });
}

/**
 * @param {HTMLElement} form
 * @param {Event} event
 */
function submit(form, event) {
  event.preventDefault();
  const data = new FormData(/** @type {HTMLFormElement} */ (form));
  const fields = Array.from(data, ([name, value]) => [name, `${value}`]);
  post(form, fields);
}

/**
 * @param {HTMLElement} source
 * @param {Record<string, string> | string[][]} fields
 */
function post(source, fields, isDrag = false) {
  const { edit = "", opens } = source.dataset;
  if (opens === "" && !mayReplace()) return;
  send({ address: edit, body: new URLSearchParams(fields), source, isDrag, opens: opens === "" });
}

/** @param {KeyboardEvent} event */
function shortcut(event) {
  if (event.key === "Escape") closeMenus(null);
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
  const { target } = event;
  // A text field has an undo of its own.
  if (target instanceof Element && target.matches("input:not([type]), dialog *")) return;
  event.preventDefault();
  if (target instanceof HTMLElement) release(target);
  document.getElementById(event.shiftKey ? "redo" : "undo")?.click();
}

/**
 * Close every menu but the one whose own button was clicked.
 * @param {EventTarget | null} clicked
 */
function closeMenus(clicked) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    const summary = menu.querySelector("summary");
    if (clicked instanceof Node && summary?.contains(clicked)) continue;
    if (menu.contains(document.activeElement)) summary?.focus();
    menu.removeAttribute("open");
  }
}

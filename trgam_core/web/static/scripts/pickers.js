// A table can have more people than a page should list, so the server suggests a few at a time.

import { byId, on } from "./dom.js";
import { ask } from "./server.js";

/** Counts the requests, so that a late reply to an older one is dropped. */
let latest = 0;

export function watchPickers() {
  on("focusin", "[data-suggest]", suggest);
  on("input", "[data-suggest]", suggest);
  on("input", "[data-grows] > :last-child", grow);
}

/** @param {HTMLElement} picker */
async function suggest(picker) {
  const input = /** @type {HTMLInputElement} */ (picker);
  const query = new URLSearchParams({ text: input.value });
  if (input.dataset.suggest === "outside") query.set("outside", "");
  if (input.dataset.suggest === "value") query.set("column", chosenColumn(input.form));
  const own = ++latest;
  // Without suggestions the name can still be typed, and a mistake in it is reported then.
  /** @type {{ values: string[] }} */
  const { values } = await ask(`suggestions?${query}`).catch(() => ({ values: [] }));
  if (own !== latest) return;
  byId("suggestions").replaceChildren(...values.map((value) => new Option("", value)));
}

/**
 * The column that a rule's form names first, or that option's default if it is left empty.
 * @param {HTMLFormElement | null} form
 */
function chosenColumn(form) {
  const select = form?.querySelector("select[data-column]");
  if (!(select instanceof HTMLSelectElement)) return "";
  return select.value || (select.dataset.column ?? "");
}

/**
 * A list always ends with an empty input.
 * @param {HTMLElement} last
 */
function grow(last) {
  const empty = /** @type {HTMLInputElement} */ (last.cloneNode(true));
  empty.value = "";
  last.after(empty);
}

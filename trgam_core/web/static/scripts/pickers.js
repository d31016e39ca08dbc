// A table can have more people than a page should list, so the server suggests a few at a time.

import { byId, on } from "./dom.js";
import { ask } from "./server.js";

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
  if (input.dataset.suggest === "value") {
    const column = input.form?.querySelector("select[data-column]");
    const isSelect = column instanceof HTMLSelectElement;
    query.set("column", isSelect ? column.value || (column.dataset.column ?? "") : "");
  }
  const own = ++latest;
  // Without suggestions the name can still be typed, and a mistake in it is reported then.
  /** @type {{ values: string[] }} */
  const { values } = await ask(`suggestions?${query}`).catch(() => ({ values: [] }));
  if (own !== latest) return;
  byId("suggestions").replaceChildren(...values.map((value) => new Option("", value)));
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

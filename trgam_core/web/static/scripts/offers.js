// What can be done with the selected cells.

import { byId, on } from "./dom.js";
import { send } from "./session.js";

const INVITATION =
  "Click a header or a name to change its part, or drag over the cells of the table.";

/** @param {{ markCorner: () => void, done: () => void }} selection */
export function watchOffers(selection) {
  on("click", "[data-offer]", (button) => {
    if (button.dataset.offer === "corner") {
      byId("pointed").textContent = "Now choose the opposite corner.";
      return selection.markCorner();
    }
    selection.done();
    byId("stage").focus({ preventScroll: true });
    send({ address: button.dataset.address ?? "", source: button });
  });
}

/** @param {HTMLElement[]} cells In reading order. */
export function offer(cells) {
  const [first] = cells;
  /** @type {Record<string, string | false | undefined>} */
  let offers = {};
  let words = INVITATION;
  if (cells.length > 1) {
    const range = rangeOf(cells);
    words = `${range} is selected. Include the headers and the names.`;
    offers = { range: edit("reading", { key: "range", value: range }) };
  } else if (first) {
    words = `${first.dataset.address} is ${first.title}.`;
    offers = offersFor(first);
  }
  byId("pointed").textContent = words;
  for (const button of byId("pointer").querySelectorAll("button")) {
    const address = offers[button.dataset.offer ?? ""];
    button.hidden = !address;
    button.dataset.address = address || "";
  }
}

/**
 * A selection that runs to the last row shown goes on to the sheet's last row.
 * @param {HTMLElement[]} cells
 */
function rangeOf(cells) {
  const last = cells[cells.length - 1];
  const end = last.dataset.address ?? "";
  const height = byId("sheet").dataset.height ?? "";
  const runsOn = !last.parentElement?.nextElementSibling;
  return `${cells[0].dataset.address}:${runsOn ? end.replace(/\d+/, height) : end}`;
}

/**
 * For each button that suits one selected cell, the address that it posts to.
 * @param {HTMLElement} cell
 */
function offersFor(cell) {
  const { kind, column, person } = cell.dataset;
  const { orientation } = byId("sheet").dataset;
  const turned = { rows: "columns", columns: "rows" }[orientation ?? ""];
  const isLabel = kind === "name" || kind === "task";
  return {
    corner: kind !== "score" && "corner",
    "add-task": kind === "header" && column && edit("column", { name: column, value: "true" }),
    "drop-task": kind === "task" && column && edit("column", { name: column, value: "false" }),
    names: kind === "header" && column && edit("reading", { key: "name", value: column }),
    turn: isLabel && turned && edit("reading", { key: "orientation", value: turned }),
    skip: person && edit("skip", { name: person, value: "true" }),
  };
}

/**
 * @param {string} action
 * @param {Record<string, string>} fields
 */
function edit(action, fields) {
  return `do/${action}?${new URLSearchParams(fields)}`;
}

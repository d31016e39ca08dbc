// Selecting cells of the sheet, with a mouse, a finger or the keyboard.

import { on } from "./dom.js";
import { offer, watchOffers } from "./offers.js";

/** @typedef {HTMLTableCellElement} Cell */

const CELL = "#sheet td";
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

// The selection is the rectangle from the anchor, where it began, to the head, which moves.
/** @type {Cell | null} */
let anchor = null;
/** @type {Cell | null} */
let head = null;
/** Whether the first corner is marked, so that the next cell is the other one. */
let hasCorner = false;

export function watchSheet() {
  on("mousedown", CELL, (cell, event) => {
    select(/** @type {Cell} */ (cell), event.shiftKey || hasCorner);
    hasCorner = false;
  });
  on("mouseover", CELL, (cell, event) => {
    if (event.buttons === 1 && anchor) select(/** @type {Cell} */ (cell), true);
  });
  on("keydown", CELL, (cell, event) => press(/** @type {Cell} */ (cell), event));
  watchOffers({
    markCorner() {
      hasCorner = true;
      anchor?.focus();
    },
    done() {
      anchor = head = null;
      hasCorner = false;
    },
  });
  document.addEventListener("rendered", paint);
}

/**
 * @param {Cell} cell
 * @param {KeyboardEvent} event
 */
function press(cell, event) {
  if (event.key === "Enter" || event.key === " ") {
    event.preventDefault();
    if (cell !== head) select(cell, false);
    hasCorner = false;
    const firstOffer = document.querySelector("[data-offer]:not([hidden])");
    if (firstOffer instanceof HTMLElement) firstOffer.focus();
  } else if (event.key in ARROWS) {
    event.preventDefault();
    const [down, across] = ARROWS[event.key];
    const row = cell.closest("table")?.rows[rowOf(cell) + down];
    const next = row?.cells[cell.cellIndex + across];
    anchor ??= cell;
    if (next?.matches(CELL)) select(next, event.shiftKey || hasCorner);
  }
}

/**
 * @param {Cell} cell
 * @param {boolean} extend
 */
function select(cell, extend) {
  anchor = extend && anchor ? anchor : cell;
  head = cell;
  paint();
  cell.focus();
}

function paint() {
  if (!anchor?.isConnected || !head?.isConnected) anchor = head = null;
  const cells = /** @type {Cell[]} */ ([...document.querySelectorAll(CELL)]);
  const selected = cells.filter(isSelected);
  for (const cell of cells) {
    cell.ariaSelected = `${isSelected(cell)}`;
    cell.tabIndex = cell === (head ?? cells[0]) ? 0 : -1;
  }
  if (cells.length) offer(selected);
}

/** @param {Cell} cell */
function isSelected(cell) {
  if (!anchor || !head) return false;
  const isInRows = isBetween(rowOf(cell), rowOf(anchor), rowOf(head));
  const isInColumns = isBetween(cell.cellIndex, anchor.cellIndex, head.cellIndex);
  return isInRows && isInColumns;
}

/**
 * @param {number} position
 * @param {number} oneEnd
 * @param {number} otherEnd
 */
function isBetween(position, oneEnd, otherEnd) {
  return Math.min(oneEnd, otherEnd) <= position && position <= Math.max(oneEnd, otherEnd);
}

/** @param {Cell} cell */
function rowOf(cell) {
  return /** @type {HTMLTableRowElement} */ (cell.parentElement).rowIndex;
}

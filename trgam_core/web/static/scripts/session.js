// Edits go to the server one at a time and in order, so an old reply cannot overtake a new one.

import { clearError, showError } from "./errors.js";
import { render } from "./render.js";
import { ask, Refusal } from "./server.js";
import { basisOf, nowShowing, tellOtherTabs } from "./tabs.js";
import { setUnsaved } from "./unsaved.js";

/**
 * @typedef {object} Edit
 * @property {string} address
 * @property {BodyInit} [body]
 * @property {HTMLElement} source The control, beside which an error is shown.
 * @property {boolean} [opens] Whether it opens a file, which the server chooses the step for.
 * @property {boolean} [isDrag] Whether the control's next value makes this one needless.
 * @property {Record<string, string>} [headers] They say which version the edit was made on.
 */

/** @type {Edit[]} */
const queue = [];
/** Where the reader is: the step, and the part of the sheet. */
let place = new URLSearchParams(sessionStorage.getItem("place") ?? "");
/** The revision that the page shows. The server sends no HTML while it is still the newest. */
let seen = "";
/** Whether to ask for the view once more, even with no edit to send. */
let isWanted = false;
let isRunning = false;
/** Ends the wait for a running search, so that an edit need not queue behind it. */
let poll = new AbortController();

/** @param {Edit} edit */
export function send(edit) {
  if (edit.isDrag && queue.at(-1)?.source === edit.source) queue.pop();
  queue.push({ ...edit, headers: basisOf(edit.source) });
  refresh();
}

/** @param {string} query Such as "step=job". */
export function go(query) {
  for (const [key, value] of new URLSearchParams(query)) place.set(key, value);
  seen = "";
  clearError();
  refresh();
}

/** Send the queued edits, and then keep asking for the view until the server is at rest. */
export async function refresh() {
  isWanted = true;
  poll.abort();
  if (isRunning) return;
  isRunning = true;
  document.body.dataset.working = "";
  while (queue.length || isWanted) {
    isWanted = false;
    await exchange(queue.shift());
  }
  delete document.body.dataset.working;
  isRunning = false;
}

/** @param {Edit | undefined} edit With none, only look. */
async function exchange(edit) {
  const before = `${place}`;
  const address = new URL(edit?.address ?? "view", document.baseURI);
  if (!edit?.opens) {
    for (const [key, value] of place) address.searchParams.set(key, value);
  }
  address.searchParams.set("seen", seen);
  poll = new AbortController();
  const { signal } = poll;
  const request = edit
    ? { method: "POST", body: edit.body ?? "", headers: edit.headers }
    : { signal };
  try {
    const view = await ask(address, request);
    isWanted ||= view.busy;
    setUnsaved(view.unsaved);
    if (edit) {
      clearError();
      tellOtherTabs();
    }
    const hasMovedOn = before !== `${place}`;
    if (hasMovedOn) return;
    seen = `${view.revision}`;
    const step = render(view, queue.length > 0, edit?.source);
    nowShowing(view.version);
    if (edit?.opens) place = new URLSearchParams();
    if (step) place.set("step", step);
    sessionStorage.setItem("place", `${place}`);
  } catch (error) {
    if (error instanceof Refusal && error.isOutdated) catchUp(error, edit?.source);
    else if (edit || !signal.aborted) showError(error, edit?.source);
  }
}

/**
 * Give up what was done on an old state, and show the new one.
 * @param {Refusal} refusal
 * @param {HTMLElement} [source]
 */
function catchUp(refusal, source) {
  queue.length = 0;
  source?.closest("dialog")?.close();
  source?.removeAttribute("data-touched");
  showError(refusal);
  seen = "";
  isWanted = true;
}

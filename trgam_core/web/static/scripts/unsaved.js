// Warns before work that has not been downloaded is replaced, or the page is left.

import { on } from "./dom.js";

const WARNING =
  "Your changes have not been downloaded. To keep them, cancel, and download the whole project. Go on all the same?";
/** A browser does not say when a download has ended, so the server is asked at these times. */
const CHECK_AFTER_MS = [200, 1000, 4000];

let isUnsaved = false;

/** @param {() => void} askServer */
export function watchUnsaved(askServer) {
  window.addEventListener("beforeunload", (event) => {
    if (isUnsaved) event.preventDefault();
  });
  on("click", "a[download]", () => {
    for (const delay of CHECK_AFTER_MS) setTimeout(askServer, delay);
  });
}

/** @param {boolean} unsaved */
export function setUnsaved(unsaved) {
  isUnsaved = unsaved;
  document.body.toggleAttribute("data-unsaved", unsaved);
}

/** Whether what is open may be replaced. The user is asked if that would lose anything. */
export function mayReplace() {
  return !isUnsaved || confirm(WARNING);
}

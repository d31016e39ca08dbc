// Keeps several tabs in step. The server refuses an edit that was made without seeing another's.

const id = crypto.randomUUID();
const others = new BroadcastChannel(location.pathname);
/** The version of the project that the page shows. */
let shown = 0;
/** The one that it showed when the open dialog was made, which is not redrawn. */
let inDialog = 0;

/** @param {() => void} catchUp */
export function watchTabs(catchUp) {
  others.addEventListener("message", catchUp);
  // Another browser cannot be heard, but the user has to come back from it.
  window.addEventListener("focus", catchUp);
}

/** @param {number} version */
export function nowShowing(version) {
  shown = version;
}

export function dialogOpened() {
  inDialog = shown;
}

export function tellOtherTabs() {
  others.postMessage("changed");
}

/**
 * The headers that say what the user saw as they used this control.
 * @param {HTMLElement} source
 */
export function basisOf(source) {
  return { "Trgam-Tab": id, "Trgam-Basis": `${source.closest("dialog") ? inDialog : shown}` };
}

import { byId, on, parsed } from "./dom.js";
import { clearError, showError } from "./errors.js";
import { ask } from "./server.js";
import { dialogOpened } from "./tabs.js";

const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));

export function watchDialog() {
  on("click", "[data-dialog]", open);
  on("click", "[data-close]", () => dialog.close());
  dialog.addEventListener("close", () => {
    if (!dialog.open) dialog.replaceChildren();
  });
}

/** @param {HTMLElement} button */
async function open(button) {
  try {
    const { html } = await ask(button.dataset.dialog ?? "");
    clearError();
    dialogOpened();
    dialog.replaceChildren(parsed(html));
  } catch (error) {
    return showError(error, button);
  }
  if (!dialog.open) dialog.showModal();
  const first = dialog.querySelector("[autofocus], .field :is(input, select, button)");
  if (first instanceof HTMLElement) first.focus();
}

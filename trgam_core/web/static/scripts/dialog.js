import { byId, on, parsed } from "./dom.js";
import { clearError, showError } from "./errors.js";
import { ask } from "./server.js";
import { dialogOpened } from "./tabs.js";

const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));

export function watchDialog() {
  on("click", "[data-dialog]", (button) => open(button, button.dataset.dialog ?? ""));
  on("submit", "form[data-find]", (form, event) => {
    event.preventDefault();
    const name = form.querySelector("input")?.value ?? "";
    open(form, `dialog/person?${new URLSearchParams({ name })}`);
  });
  on("click", "[data-close]", () => dialog.close());
  dialog.addEventListener("close", () => {
    if (!dialog.open) dialog.replaceChildren();
  });
}

/**
 * @param {HTMLElement} button
 * @param {string} address
 */
async function open(button, address) {
  try {
    const { html } = await ask(address);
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

// Copies the answer, and prints its names.

import { byId, on, parsed } from "./dom.js";
import { clearError, showError } from "./errors.js";
import { ask } from "./server.js";

const NOTICE_MS = 2500;

export function watchSharing() {
  on("click", "[data-copy]", (button) => copy(button).catch((error) => showError(error, button)));
  on("click", "[data-print]", (button) => print(button).catch((error) => showError(error, button)));
  // While the handout has anything in it, nothing else is printed.
  window.addEventListener("afterprint", () => byId("handout").replaceChildren());
}

/** @param {HTMLElement} button */
async function copy(button) {
  const text = ask(button.dataset.copy ?? "").then(
    (reply) => new Blob([reply.text], { type: "text/plain" }),
  );
  // Safari allows this only during the click, so the item is handed over before its text has come.
  const written = navigator.clipboard.write([new ClipboardItem({ "text/plain": text })]);
  await Promise.all([text, written]);
  clearError();
  const notice = byId("cost");
  notice.textContent = "Copied.";
  setTimeout(() => notice.textContent === "Copied." && notice.replaceChildren(), NOTICE_MS);
}

/** @param {HTMLElement} button */
async function print(button) {
  const { html } = await ask(button.dataset.print ?? "");
  clearError();
  byId("handout").replaceChildren(parsed(html));
  window.print();
}

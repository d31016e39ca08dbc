// Uploads the files that are chosen or dropped, and the text that is pasted.

import { byId, on } from "./dom.js";
import { showError } from "./errors.js";
import { send } from "./session.js";
import { mayReplace } from "./unsaved.js";

const PROJECT_NAME = /\.toml(\.txt)?$/i;
const input = /** @type {HTMLInputElement} */ (byId("file"));
/** The button that asked for a file, if it says itself where that is to be sent. */
let chooser = /** @type {HTMLElement | null} */ (null);

export function watchFiles() {
  on("click", "[data-choose-file]", (button) => {
    chooser = button.dataset.chooseFile ? button : null;
    input.click();
  });
  input.addEventListener("change", () => {
    upload([...(input.files ?? [])], chooser);
    input.value = "";
    chooser = null;
  });
  input.addEventListener("cancel", () => {
    chooser = null;
  });
  on("submit", "form[data-paste]", paste);
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    upload([...event.dataTransfer.files], null);
  });
}

/**
 * Pasted text goes the way of a file, and so has the same limits.
 * @param {HTMLElement} form
 * @param {Event} event
 */
function paste(form, event) {
  event.preventDefault();
  const body = new Blob([/** @type {HTMLTextAreaElement} */ (byId("pasted")).value]);
  if (isTooLarge([body])) return showError(input.dataset.tooLarge, form);
  const opens = "opens" in form.dataset;
  if (opens && !mayReplace()) return;
  send({ address: form.dataset.paste ?? "", body, source: form, opens });
}

/**
 * @param {File[]} files
 * @param {HTMLElement | null} button Says where they go. Without it, they are opened.
 */
function upload(files, button) {
  const source = button ?? document.getElementById("choose") ?? byId("open");
  const opens = !button || "opens" in button.dataset;
  if (isTooLarge(files)) return showError(input.dataset.tooLarge, source);
  if (opens && files.length && !mayReplace()) return;
  if (opens && files.length > 1) {
    if (files.filter((file) => PROJECT_NAME.test(file.name)).length !== 1) {
      return showError("Give one table, or one project file with its tables.", source);
    }
    const body = new FormData();
    for (const file of files) body.append("file", file);
    return send({ address: "upload-together", body, source, opens });
  }
  for (const file of files) {
    const address = new URL(button?.dataset.chooseFile ?? "upload", document.baseURI);
    address.searchParams.set("name", file.name);
    send({ address: address.href, body: file, source, opens });
  }
}

/** @param {Blob[]} parts */
function isTooLarge(parts) {
  return parts.reduce((sum, part) => sum + part.size, 0) > Number(input.dataset.limit);
}

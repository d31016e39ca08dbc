// Uploads the files that are chosen or dropped.

import { byId, on } from "./dom.js";
import { showError } from "./errors.js";
import { send } from "./session.js";
import { mayReplace } from "./unsaved.js";

const PROJECT_NAME = /\.toml(\.txt)?$/i;
const input = /** @type {HTMLInputElement} */ (byId("file"));

export function watchFiles() {
  on("click", "[data-choose-file]", () => input.click());
  input.addEventListener("change", () => {
    upload([...(input.files ?? [])]);
    input.value = "";
  });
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
    upload([...event.dataTransfer.files]);
  });
}

/**
 * A project file goes first, so that a table that comes with it is taken as its own.
 * @param {File[]} files
 */
function upload(files) {
  const source = document.getElementById("choose") ?? byId("open");
  if (files.some((file) => file.size > Number(input.dataset.limit))) {
    return showError(input.dataset.tooLarge, source);
  }
  const projects = files.filter((file) => PROJECT_NAME.test(file.name));
  const tables = files.filter((file) => !projects.includes(file));
  if (projects.length > 1 || tables.length > 1) {
    return showError("Give one table, one project file, or one of each.", source);
  }
  if (files.length && !mayReplace()) return;
  for (const file of [...projects, ...tables]) {
    const address = `upload?${new URLSearchParams({ name: file.name })}`;
    send({ address, body: file, source, opens: true });
  }
}

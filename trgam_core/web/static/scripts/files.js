import { byId, on } from "./dom.js";
import { showError } from "./errors.js";
import { send } from "./session.js";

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
  /** @param {File} file */
  const isTable = (file) => Number(!/\.toml(\.txt)?$/i.test(file.name));
  if (files.some((file) => file.size > Number(input.dataset.limit))) {
    return showError(input.dataset.tooLarge, source);
  }
  if (files.filter(isTable).length > 1 || files.length - files.filter(isTable).length > 1) {
    return showError("Give one table, one project file, or one of each.", source);
  }
  for (const file of files.sort((one, other) => isTable(one) - isTable(other))) {
    const address = `upload?${new URLSearchParams({ name: file.name })}`;
    send({ address, body: file, source, opens: true });
  }
}

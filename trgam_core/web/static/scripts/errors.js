import { byId } from "./dom.js";
import { Refusal } from "./server.js";

/**
 * Show an error beside its cause.
 * @param {unknown} error
 * @param {HTMLElement} [source]
 */
export function showError(error, source) {
  clearError();
  const line = Object.assign(document.createElement("p"), { id: "error", className: "error" });
  line.role = "alert";
  line.textContent = error instanceof Error ? error.message : `${error}`;
  const name = error instanceof Refusal && error.field;
  const field = name && source?.querySelector(`[name="${CSS.escape(name)}"]`);
  const cause = field instanceof HTMLElement ? field : source;
  const home =
    cause?.querySelector("[data-form-errors]") ??
    (cause?.isConnected ? cause.closest("[data-errors], .field, .group") : null);
  (home ?? document.querySelector(".topbar") ?? byId("app")).append(line);
  if (cause?.matches("input, select")) {
    cause.setAttribute("aria-invalid", "true");
    cause.setAttribute("aria-errormessage", "error");
  }
  if (field instanceof HTMLElement) field.focus();
  if (cause) untick(cause);
  line.scrollIntoView({ block: "nearest" });
}

export function clearError() {
  document.getElementById("error")?.remove();
  for (const control of document.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-errormessage");
  }
}

/**
 * A choice that was refused must not look as if it had been made.
 * @param {HTMLElement} control
 */
function untick(control) {
  if (!control.matches("[data-edit]:is([type=radio], [type=checkbox])")) return;
  for (const each of (control.closest("fieldset, label")?.parentNode ?? document).querySelectorAll(
    "input",
  )) {
    each.checked = each.defaultChecked;
  }
}

import { byId } from "./dom.js";
import { Refusal } from "./server.js";

/**
 * Show an error beside its cause.
 * @param {unknown} error
 * @param {HTMLElement} [source]
 */
export function showError(error, source) {
  clearError();
  const line = document.createElement("p");
  line.id = "error";
  line.className = "error";
  line.role = "alert";
  line.textContent = error instanceof Error ? error.message : `${error}`;

  const field = fieldAtFault(error, source);
  const cause = field ?? source;
  homeFor(cause).append(line);
  if (cause?.matches("input, select")) {
    cause.setAttribute("aria-invalid", "true");
    cause.setAttribute("aria-errormessage", "error");
  }
  field?.focus();
  if (cause) takeBack(cause);
  line.scrollIntoView({ block: "nearest" });
}

/**
 * The input in a form that the server has named as the cause, if it has named one.
 * @param {unknown} error
 * @param {HTMLElement} [form]
 */
function fieldAtFault(error, form) {
  if (!(error instanceof Refusal && error.field)) return null;
  const field = form?.querySelector(`[name="${CSS.escape(error.field)}"]`);
  return field instanceof HTMLElement ? field : null;
}

/**
 * The element that shows the errors of a control or a form. The top bar shows the rest.
 * @param {HTMLElement} [cause]
 */
function homeFor(cause) {
  const inForm = cause?.querySelector("[data-form-errors]");
  const around = cause?.isConnected ? cause.closest("[data-errors], .field, .group") : null;
  return inForm ?? around ?? document.querySelector(".topbar") ?? byId("app");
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
function takeBack(control) {
  if (control instanceof HTMLSelectElement && control.matches("[data-edit]")) {
    for (const option of control.options) option.selected = option.defaultSelected;
  }
  if (!control.matches("[data-edit]:is([type=radio], [type=checkbox])")) return;
  const group = control.closest("fieldset, label")?.parentNode ?? document;
  for (const input of group.querySelectorAll("input")) {
    input.checked = input.defaultChecked;
  }
}

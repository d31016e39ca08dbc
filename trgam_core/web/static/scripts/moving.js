// Moves a person by dragging, or from their dialog, and shows first what that would cost.
//
// A name's button has `data-move`, the address of an edit that says who it is and where they are.
// A place has `data-to`, the fields that complete that address.

import { byId, on, parsed } from "./dom.js";
import { ask } from "./server.js";
import { send } from "./session.js";

/** @type {HTMLElement | null} */
let dragged = null;
/** @type {HTMLElement | null} */
let target = null;
/** The cost to show next. Only one is asked for at a time, and one that is overtaken is not. */
let wanted = { address: "", home: byId("cost") };
let isAsking = false;

export function watchMoving() {
  on("dragstart", ".person[data-move]", (person, event) => {
    dragged = person;
    event.dataTransfer?.setData("text/plain", person.querySelector("bdi")?.textContent ?? "");
  });
  for (const type of /** @type {const} */ (["dragenter", "dragover"])) {
    document.addEventListener(type, (event) => {
      if (!dragged) return;
      const place = event.target instanceof Element && event.target.closest("[data-to]");
      const isElsewhere = place instanceof HTMLElement && !place.contains(dragged);
      aimAt(isElsewhere ? place : null);
      if (isElsewhere) event.preventDefault();
    });
  }
  on("drop", "[data-to]", (place, event) => {
    if (!dragged) return;
    event.preventDefault();
    send({ address: moveTo(place), source: byId("activity") });
    endDrag();
  });
  document.addEventListener("dragend", endDrag);
  on("change", "form[data-move]", (form) => {
    const data = new FormData(/** @type {HTMLFormElement} */ (form));
    const fields = new URLSearchParams(Array.from(data, ([name, value]) => [name, `${value}`]));
    const home = form.querySelector(".cost");
    if (home instanceof HTMLElement) showCost(`${form.dataset.edit}&${fields}`, home);
  });
}

function endDrag() {
  aimAt(null);
  dragged = null;
}

/** @param {HTMLElement} place */
function moveTo(place) {
  return `${dragged?.dataset.move}&${place.dataset.to}`;
}

/** @param {HTMLElement | null} place */
function aimAt(place) {
  if (place === target) return;
  target?.classList.remove("aimed-at");
  place?.classList.add("aimed-at");
  target = place;
  showCost(place ? moveTo(place) : "", byId("cost"));
}

/**
 * @param {string} address That of the edit, or nothing to show no cost.
 * @param {HTMLElement} home
 */
async function showCost(address, home) {
  wanted = { address, home };
  home.replaceChildren(...(address ? ["Working out the cost…"] : []));
  if (isAsking) return;
  isAsking = true;
  let asked;
  while (asked !== wanted && wanted.address) {
    asked = wanted;
    const cost = await ask(asked.address.replace("do/move", "dialog/cost")).then(
      (reply) => parsed(reply.html),
      (error) => `${error.message}`,
    );
    if (asked === wanted) asked.home.replaceChildren(cost);
  }
  isAsking = false;
}

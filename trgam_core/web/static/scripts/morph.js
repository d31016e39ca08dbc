// Patches the page in place, so that focus, scrolling, a drag and an open fold all survive.

/** @typedef {(control: HTMLInputElement | HTMLSelectElement) => boolean} MayReset */

/**
 * Give `parent` the children of `wanted`, keeping every node that can be kept.
 * @param {Node} parent
 * @param {Node} wanted
 * @param {MayReset} mayReset Whether a control may take the server's value now.
 */
export function morph(parent, wanted, mayReset) {
  const spare = [...parent.childNodes].filter((node) => idOf(node) !== "error");
  for (const next of [...wanted.childNodes]) {
    const at = positionOf(next, spare);
    if (at < 0) {
      parent.insertBefore(next, spare[0] ?? null);
      continue;
    }
    for (const passed of spare.splice(0, at)) passed.remove();
    patch(/** @type {ChildNode} */ (spare.shift()), next, mayReset);
  }
  for (const node of spare) node.remove();
}

/**
 * Which of the spare nodes can be patched into this one, or -1 if none can.
 * A node with an id is looked for. One without takes the next like node, but passes no id.
 * @param {Node} node
 * @param {Node[]} spare
 */
function positionOf(node, spare) {
  const id = idOf(node);
  for (const [at, old] of spare.entries()) {
    if (idOf(old) === id && isLike(old, node)) return at;
    if (!id && idOf(old)) break;
  }
  return -1;
}

/** @param {Node} node */
function idOf(node) {
  return node instanceof Element ? (node.getAttribute("id") ?? "") : "";
}

/**
 * @param {Node} one
 * @param {Node} other
 */
function isLike(one, other) {
  return one.nodeName === other.nodeName;
}

/**
 * Make a node, and all inside it, like the wanted one.
 * @param {Node} node
 * @param {Node} wanted
 * @param {MayReset} mayReset
 */
function patch(node, wanted, mayReset) {
  if (!(node instanceof Element && wanted instanceof Element)) {
    if (node.nodeValue !== wanted.nodeValue) node.nodeValue = wanted.nodeValue;
    return;
  }
  if (node.hasAttribute("data-keep")) return;
  const chosen = wanted instanceof HTMLSelectElement ? wanted.value : "";
  const oldDefault = node.getAttribute("value");
  copyAttributes(node, wanted);
  morph(node, wanted, mayReset);
  if (node instanceof HTMLSelectElement && mayReset(node)) node.value = chosen;
  // What is typed into a form stays until the server has something else to say.
  const isLive = node.hasAttribute("data-edit") || oldDefault !== node.getAttribute("value");
  if (node instanceof HTMLInputElement && isLive && mayReset(node)) {
    node.checked = node.defaultChecked;
    if (node.type !== "checkbox" && node.value !== node.defaultValue)
      node.value = node.defaultValue;
  }
}

/** Attributes that are set in the browser, and so are missing from what the server sends. */
const BROWSERS_OWN = new Set(["open", "data-touched", "aria-invalid", "aria-errormessage"]);

/**
 * @param {Element} node
 * @param {Element} wanted
 */
function copyAttributes(node, wanted) {
  for (const name of node.getAttributeNames()) {
    if (!wanted.hasAttribute(name) && !BROWSERS_OWN.has(name)) node.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
}

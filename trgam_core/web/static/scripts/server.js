const GONE =
  "trgam does not answer. If you have ended it, run trgam serve again and open the address that it prints.";

/** The server's reason for not doing something. `field` names the input that is at fault. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {string} [field]
   * @param {boolean} [isOutdated] Whether the reason is a change in another tab.
   */
  constructor(message, field, isOutdated = false) {
    super(message);
    this.isOutdated = isOutdated;
    this.field = field;
  }
}

/**
 * @param {string | URL} address Relative to the page, so that it has the key.
 * @param {RequestInit} [options]
 */
export async function ask(address, options) {
  let response;
  let reply;
  try {
    response = await fetch(address, options);
    reply = await response.json();
  } catch {
    throw new Refusal(GONE);
  }
  if (!response.ok) throw new Refusal(reply.error, reply.field, reply.outdated);
  return reply;
}

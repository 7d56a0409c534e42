/** Asking htmx for part of a page. When that fails the page stays as it is, and offers a retry. */

import { one } from "./dom.js";

/** @type {{ajax: (verb: string, url: string, options: object) => Promise<void>}} */
const htmx = Reflect.get(globalThis, "htmx");
const trouble = one("#trouble");

/**
 * @typedef {object} Request
 * @property {HTMLElement} target whose inside is replaced
 * @property {string} [verb]
 * @property {HTMLElement} [source] a form, or something in one, whose fields are sent
 * @property {"innerMorph" | "innerHTML"} [style]
 * @property {Record<string, string>} [values]
 * @property {Promise<Response>} [answer] the response, if it was fetched ahead
 * @property {() => void} retry
 */

/**
 * @param {string} url
 * @param {Request} request
 * @returns {Promise<boolean>} whether the part was swapped in
 */
export async function swap(url, { target, verb = "GET", source, style, values, answer, retry }) {
  let problem = "The server cannot be reached. Nothing is lost.";
  let swapped = false;
  await htmx.ajax(verb, url, {
    target,
    values,
    source: source ?? target,
    swap: style ?? "innerMorph",
    /** @type {(address: string, options: RequestInit) => Promise<Response>} */
    fetch: async (address, options) => {
      const response = await (answer ?? fetch(address, options));
      swapped = response.ok;
      if (swapped) return response;
      const said = await response.json().catch(() => ({ error: "the server is not answering" }));
      problem = `That did not work: ${said.error}.`;
      throw new DOMException(problem, "AbortError");
    },
  });
  trouble.hidden = swapped;
  one("span", trouble).textContent = swapped ? "" : problem;
  one("button", trouble).onclick = retry;
  return swapped;
}

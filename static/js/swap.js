/** Asking htmx for part of a page. When that fails the page stays as it is, and offers a retry. */

import { hideTrouble, showTrouble } from "./trouble.js";

/** @type {{ajax: (verb: string, url: string, options: object) => Promise<void>}} */
const htmx = Reflect.get(globalThis, "htmx");

/**
 * @typedef {object} Request
 * @property {HTMLElement} target whose inside is replaced
 * @property {string} [verb]
 * @property {HTMLElement} [source] a form, or something in one, whose fields are sent
 * @property {"innerMorph" | "innerHTML"} [style]
 * @property {Record<string, string>} [values]
 * @property {Promise<Response>} [answer] the response, if it was fetched ahead
 * @property {(html: string) => void} [inspect] sees the part just before it is swapped in
 * @property {() => void} retry
 */

/**
 * @param {string} url
 * @param {Request} request
 * @returns {Promise<boolean>} whether the part was swapped in
 */
export async function swap(
  url,
  { target, verb = "GET", source, style, values, answer, inspect, retry },
) {
  let problem = "The server cannot be reached. Nothing is lost.";
  let request = { status: "" };
  await htmx.ajax(verb, url, {
    target,
    values,
    source: source ?? target,
    swap: style ?? "innerMorph",
    /** @type {(this: {status: string}, address: string, options: RequestInit) => Promise<Response>} */
    async fetch(address, options) {
      // htmx catches every exception, and tells of it only in the status of its `this`.
      request = this;
      const response = await (answer ?? fetch(address, options));
      if (response.ok) {
        const html = await response.text();
        problem = "";
        inspect?.(html);
        return new Response(html, response);
      }
      const refusal = await response.json().catch(() => ({}));
      problem = `That did not work: ${refusal.error ?? `the server answered ${response.status}`}.`;
      throw new DOMException(problem, "AbortError");
    },
  });
  if (request.status === "swapped") hideTrouble();
  else showTrouble(problem || `The page could not be updated (${request.status}).`, retry);
  return request.status === "swapped";
}

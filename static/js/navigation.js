/**
 * Moving between steps. Presses are counted at once and one request runs at a time, so fast
 * presses are never lost. Fires "stepped" on the stepper after each swap, or "stuck".
 */

import { one } from "./dom.js";
import { centres, slideTogether } from "./slide.js";
import { swap } from "./swap.js";

export const stepper = one("#stepper");

/** @typedef {{replace?: boolean, form?: HTMLFormElement}} Options */

/** @type {({url: string} & Options) | null} */
let pending = null;
/** @type {Promise<void> | null} */
let running = null;
/** @type {{url: string, answer: Promise<Response>} | null} */
let ahead = null;
let wanted = shown().number;

function shown() {
  const { number, total, steps = "", url = "" } = one("#step").dataset;
  return { number: Number(number), total: Number(total), steps, url };
}

export function isAtEnd() {
  return wanted >= shown().total;
}

/** @param {number} number */
export function goToStep(number) {
  const step = Math.min(Math.max(number, 1), shown().total);
  if (step === wanted) return;
  wanted = step;
  go(shown().steps.replace("{}", String(step)));
}

/** @param {number} steps */
export function stepBy(steps) {
  goToStep(wanted + steps);
}

/**
 * @param {string} url
 * @param {Options} options
 */
export function go(url, options = {}) {
  pending = { url, ...options };
  return running ??= drain();
}

async function drain() {
  while (pending) {
    const { url, ...options } = pending;
    pending = null;
    await load(url, options);
  }
  running = null;
  wanted = shown().number;
  stepper.dispatchEvent(new Event("stepped"));
  // Only once this step is painted, so that the two do not compete.
  requestAnimationFrame(() => setTimeout(fetchAhead, 30));
}

/**
 * @param {string} url
 * @param {Options} options
 */
async function load(url, { replace, form }) {
  const before = centres(stepper);
  const answer = !form && ahead?.url === url ? ahead.answer : undefined;
  ahead = null;
  const retry = () => go(url, { replace, form });
  if (!await swap(url, { target: stepper, source: form, verb: form?.method, answer, retry })) {
    stepper.dispatchEvent(new Event("stuck"));
    return;
  }
  // A machine that is too large for steps answers with a page of another kind.
  if (!stepper.querySelector("#step")) return location.assign(url);
  // Inside a frame, new entries would fill the history of the page around it.
  const same = shown().url === location.pathname + location.search || parent !== self;
  history[replace || same ? "replaceState" : "pushState"](null, "", shown().url);
  document.title = `${one("h1").textContent} · Nerode`;
  slideTogether(stepper, before);
}

function fetchAhead() {
  if (isAtEnd() || running) return;
  const url = shown().steps.replace("{}", String(wanted + 1));
  const answer = fetch(url, { headers: { "HX-Request": "true", "HX-Request-Type": "partial" } });
  ahead = { url, answer };
  const forget = () => ahead = ahead?.answer === answer ? null : ahead;
  answer.then((response) => response.ok || forget(), forget);
}

addEventListener("popstate", () => go(location.href, { replace: true }));
fetchAhead();

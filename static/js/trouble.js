/** The message at the foot of the page, which says what went wrong and may offer to try again. */

import { one } from "./dom.js";

const trouble = one("#trouble");

/**
 * @param {string} problem
 * @param {() => void} [retry]
 */
export function showTrouble(problem, retry) {
  const button = one("button", trouble);
  one("span", trouble).textContent = problem;
  button.textContent = retry ? "Try again" : "Close";
  button.onclick = () => {
    hideTrouble();
    retry?.();
  };
  trouble.hidden = false;
}

export function hideTrouble() {
  trouble.hidden = true;
}

/**
 * Report an exception in one of our own scripts.
 * @param {string} what the thing that did not happen
 * @param {unknown} error
 * @param {() => void} [retry]
 */
export function showError(what, error, retry) {
  console.error(error);
  showTrouble(`${what} (${error}).`, retry);
}

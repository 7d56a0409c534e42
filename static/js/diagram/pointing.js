/** Pointing at a state, a class or a cell lights it in every view. */

import { all, within } from "../dom.js";

/** @param {HTMLElement} element */
function namesOf(element) {
  return element.dataset.about?.split("\t") ?? [];
}

/** @param {Event} event */
function point(event) {
  for (const element of all(".pointed")) element.classList.remove("pointed");
  const group = within(event, ".legend li");
  const sources = group ? all("[data-about]", group) : [within(event, "[data-about]") ?? []].flat();
  const names = new Set(sources.flatMap(namesOf));
  const root = within(event, "figure") ?? document;
  const colour = within(event, ".tag");
  for (const badge of colour ? all(".badge", root) : []) {
    if (badge.textContent === colour?.textContent && badge.parentElement) {
      namesOf(badge.parentElement).forEach((name) => names.add(name));
    }
  }
  if (!names.size) return;
  for (const element of all("[data-about]", root)) {
    // One state lights its row and column of the table of pairs; several light only their own pairs.
    const test = element.matches(".pairs td") && names.size > 1 ? "every" : "some";
    if (namesOf(element)[test]((name) => names.has(name))) element.classList.add("pointed");
  }
}

document.addEventListener("pointerover", point);
document.addEventListener("focusin", (event) => within(event, ":focus-visible") && point(event));

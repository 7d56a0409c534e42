/** Pointing at a state, a class or a cell lights it in every view. */

import { all, within } from "../dom.js";

/** @param {HTMLElement} element */
function namesOf(element) {
  return element.dataset.about?.split("\t") ?? [];
}

/** @param {Event} event */
function point(event) {
  for (const element of all(".pointed")) element.classList.remove("pointed");
  const root = within(event, "figure") ?? document;
  const tag = within(event, ".tag");
  const tagged = all(".badge", root).filter((badge) => badge.textContent === tag?.textContent);
  // The tag of a class that has split is on no state. In the legend it stands before its parts.
  const group = within(event, ".legend li");
  const others = group ? all("[data-about]", group) : [within(event, "[data-about]") ?? []].flat();
  const sources = tagged.length ? tagged.flatMap((badge) => badge.parentElement ?? []) : others;
  const names = new Set(sources.flatMap(namesOf));
  if (!names.size) return;
  for (const element of all("[data-about]", root)) {
    // One state lights its row and column of the table of pairs; several light only their own pairs.
    const test = element.matches(".pairs td") && names.size > 1 ? "every" : "some";
    if (namesOf(element)[test]((name) => names.has(name))) element.classList.add("pointed");
  }
}

document.addEventListener("pointerover", point);
document.addEventListener("focusin", (event) => within(event, ":focus-visible") && point(event));

/**
 * A step leaves the bar as it is. What must be true at once is copied from the step; the menus are
 * fetched when one is opened, and the whole bar when the story is another.
 */

import { all, one, within } from "../dom.js";
import { showError } from "../trouble.js";
import { stepper } from "./navigation.js";

let { url: shownFor, steps: story } = one("#step").dataset;
/** @type {Promise<void> | null} */
let refreshing = null;

async function refresh() {
  const { url = "", steps } = one("#step").dataset;
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const fresh = one("#bar", new DOMParser().parseFromString(await response.text(), "text/html"));
  const [bar, focused] = [one("#bar"), document.activeElement];
  if (!bar || url !== one("#step").dataset.url) return;
  const open = all(".menu[open]", bar)[0];
  if (open && steps === story) {
    for (const menu of all(".menu", bar)) {
      one(".popover", menu).replaceWith(one(`#${menu.id} .popover`, fresh));
    }
  } else {
    bar.replaceChildren(...fresh.childNodes);
    if (open) one(`#${open.id}`).setAttribute("open", "");
    if (focused?.id) document.getElementById(focused.id)?.focus();
  }
  [shownFor, story] = [url, steps];
  delete bar.dataset.stale;
}

/** @returns {Promise<void>} once the bar's menus are those of the step that is shown */
export function refreshBar() {
  const isTrue = shownFor === one("#step").dataset.url && one("#bar")?.childElementCount;
  if (isTrue || !one("#bar")) return Promise.resolve();
  return refreshing ??= refresh().then(() => {
    refreshing = null;
    return refreshBar(); // The step may have changed meanwhile.
  }, (error) => {
    refreshing = null;
    showError("The menus could not be updated", error, refreshBar);
  });
}

stepper.addEventListener("stepped", () => {
  const [bar, { url, steps, shared = "", present = "" }] = [one("#bar"), one("#step").dataset];
  if (!bar) return;
  if (bar.hasAttribute("data-stale") !== (url !== shownFor)) bar.toggleAttribute("data-stale");
  all("#present", bar)[0]?.setAttribute("href", present);
  all("#share input", bar)[0]?.setAttribute("value", shared);
  if (steps !== story || !bar.childElementCount || all(".menu[open]", bar).length) refreshBar();
});

stepper.addEventListener("click", (event) => within(event, "#bar summary") && refreshBar());

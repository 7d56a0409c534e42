/** The Notation menu. The choice travels in links; this also remembers it in the browser. */

import { within } from "./dom.js";
import "./menus.js";
import { withStorage } from "./storage.js";

const SETTING = "nerode.notation";

/** The present address, which may hold answers that the menu's links lack. @param {string} list */
function inNotation(list) {
  const url = new URL(location.href);
  if (list) url.searchParams.set("notation", list);
  else url.searchParams.delete("notation");
  return url;
}

document.addEventListener("click", (event) => {
  const list = within(event, "[data-notation]")?.dataset.notation;
  if (list === undefined) return;
  event.preventDefault();
  withStorage((storage) => storage.setItem(SETTING, list));
  const url = inNotation(list);
  url.hash = "notation";
  if (url.search !== location.search) location.replace(url);
});

const menu = document.querySelector("#notation");
const remembered = withStorage((storage) => storage.getItem(SETTING));
// A link's own notation comes first, since an instructor chose it.
if (menu && remembered && !new URLSearchParams(location.search).has("notation")) {
  location.replace(inNotation(String(remembered)));
} else if (menu && location.hash === "#notation") {
  menu.setAttribute("open", "");
  history.replaceState(null, "", location.pathname + location.search);
}

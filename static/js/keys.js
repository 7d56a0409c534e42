/** The list of keys. Its checkbox turns off the letter keys, which dictation can press by accident. */

import { one, within } from "./dom.js";
import { withStorage } from "./storage.js";

const SETTING = "nerode.letters-off";
const dialog = /** @type {HTMLDialogElement} */ (one("#keys"));
const letters = /** @type {HTMLInputElement} */ (one("[name=letters]", dialog));

/**
 * Whether a key press is free for the page as a whole to act on.
 * @param {KeyboardEvent} event
 */
export function isShortcut(event) {
  const taken = event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey ||
    dialog.open;
  const off = !letters.checked && /^\S$/.test(event.key);
  return !taken && !off && !within(event, "input, textarea, select");
}

letters.checked = !withStorage((storage) => storage.getItem(SETTING));
letters.onchange = () =>
  withStorage((storage) => storage.setItem(SETTING, letters.checked ? "" : "1"));
document.addEventListener(
  "keydown",
  (event) => event.key === "?" && isShortcut(event) && dialog.showModal(),
);
document.addEventListener("click", (event) => within(event, "[data-keys]") && dialog.showModal());

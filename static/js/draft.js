/**
 * The draft in the browser: {"version": 1, "fields": [[name, value], …]}, the form as it stands.
 * Drafts outlive releases, so the server must go on reading these fields.
 */

import { all } from "./dom.js";

const VERSION = 1;

/** @param {HTMLFormElement} form */
function keyOf(form) {
  return `nerode.draft.${form.dataset.draft}`;
}

/** @param {HTMLFormElement} form */
export function save(form) {
  const fields = [...new FormData(form)].filter(([, value]) => typeof value === "string");
  try {
    localStorage.setItem(keyOf(form), JSON.stringify({ version: VERSION, fields }));
    // From the first change on, a reload must show the draft and not the link's machine.
    history.replaceState(null, "", form.getAttribute("action"));
  } catch {
    // Storage is full or closed. The form itself still holds everything.
  }
}

/**
 * Put the draft's fields in place of the page's own, ready to be sent.
 * @param {HTMLFormElement} form
 * @returns {boolean} whether there was a draft
 */
export function restore(form) {
  let draft;
  try {
    draft = "restores" in form.dataset && JSON.parse(localStorage.getItem(keyOf(form)) ?? "null");
  } catch {
    return false;
  }
  if (draft?.version !== VERSION) return false;
  for (const editor of all(".editor", form)) {
    /** @type {[string, string][]} */
    const own = draft.fields.filter((/** @type {string[]} */ [name]) =>
      name.startsWith(`${editor.id}-`)
    );
    const fields = own.map(([name, value]) =>
      Object.assign(document.createElement("input"), { type: "hidden", name, value })
    );
    editor.replaceChildren(...fields);
  }
  return true;
}

/**
 * The draft in the browser: {"version": 2, "fields": [[name, value], …]}, the form as it stands.
 * Drafts outlive releases, so the server must go on reading these fields. Version 1 has no
 * field for signs, and the server knows it by that.
 */

import { setAddress } from "../address.js";
import { all, one } from "../dom.js";
import { showError, showTrouble } from "../trouble.js";

const VERSION = 2;

/** @typedef {[name: string, value: string]} Field */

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
    setAddress(form.getAttribute("action") ?? "");
    one("#unsaved").hidden = true;
  } catch (error) {
    console.warn("The draft was not saved.", error);
    one("#unsaved").hidden = false;
  }
}

/**
 * Put the draft's fields in place of the page's own, ready to be sent.
 * @param {HTMLFormElement} form
 * @returns {HTMLElement[]} the parts that were filled
 */
export function restore(form) {
  let draft;
  try {
    draft = "restores" in form.dataset && JSON.parse(localStorage.getItem(keyOf(form)) ?? "null");
  } catch (error) {
    // Where storage is closed there can be no draft, and `save` says so at the first change.
    if (error instanceof SyntaxError) {
      showError("Your draft is damaged, so this is an example", error);
    }
    return [];
  }
  if (!draft) return [];
  if (!(draft.version <= VERSION)) {
    showTrouble("Your draft is from a later version of Nerode. A change here will replace it.");
    return [];
  }
  /** @type {Field[]} */
  const fields = draft.fields;
  // Where the number of editors varies, the server makes them anew from all the fields.
  const holders = all("[data-holds-editors]", form);
  for (const holder of holders) fill(holder, fields);
  for (const editor of all(".editor", form)) {
    fill(editor, fields.filter(([name]) => name.startsWith(`${editor.id}-`)));
  }
  return [...holders, ...all(".editor", form)];
}

/**
 * Replace all that an editor holds with these fields, ready to be sent.
 * @param {HTMLElement} editor
 * @param {Field[]} fields
 */
export function fill(editor, fields) {
  editor.replaceChildren(
    ...fields.map(([name, value]) =>
      Object.assign(document.createElement("input"), { type: "hidden", name, value })
    ),
  );
}

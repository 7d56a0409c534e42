/** The editors of a page. The server keeps them true; this sends it what changes, in order. */

import { all, one, within } from "../dom.js";
import { fill, restore, save } from "./draft.js";
import "./grid_keys.js";
import "../diagram/pointing.js";
import { fieldsFor, forget, remember, showRecent } from "./recent.js";
import "./renaming.js";
import "./signs.js";
import { swap } from "../swap.js";
import { showError } from "../trouble.js";
import "../diagram/zoom.js";

const PAUSE_MS = 220;
export const form = /** @type {HTMLFormElement} */ (one("#editors"));
let queue = Promise.resolve();
let isChanged = false;
let isRemembered = false;
/** @type {Map<HTMLElement, number>} */
const timers = new Map();

/**
 * Typing is morphed in around the fields. Any other action replaces them.
 * @param {HTMLElement} editor or another part of the form, which the server knows by its id
 * @param {string} action
 * @param {Record<string, string>} extra
 */
export function send(editor, action, extra = {}) {
  clearTimeout(timers.get(editor));
  timers.delete(editor);
  const retry = () => send(editor, action, extra);
  if (action !== "follow") delete editor.dataset.follows;
  queue = queue.then(async () => {
    if (action === "follow" && editor.dataset.follows === undefined) return;
    const [typing, focused] = [action === "typed", document.activeElement?.id];
    const swapped = await swap(form.getAttribute("action") ?? "", {
      verb: "POST",
      target: editor,
      style: typing ? "innerMorph" : "innerHTML",
      values: { action: `${editor.id}:${action}`, ...extra },
      retry,
    });
    if (action === "open") /** @type {HTMLInputElement} */ (one("[type=file]", editor)).value = "";
    if (!swapped) return;
    isChanged = true;
    // A blank answer takes the symbols of its problem, until it is touched.
    const follower = all("[data-follows]")[0];
    if (follower && follower !== editor && follower.dataset.follows !== symbolsOf(editor)) {
      follower.dataset.follows = symbolsOf(editor);
      send(follower, "follow");
    }
    refresh();
    if (typing) return;
    if (action !== "refresh") save(form);
    const next = document.getElementById(all(".input", editor)[0]?.dataset.focus ?? focused ?? "");
    next?.focus();
  }).catch((error) => showError("The editor could not be updated", error, retry));
  return queue;
}

/** @param {HTMLElement} editor */
function symbolsOf(editor) {
  return one(".input", editor).dataset.symbols ?? "";
}

/** Wait until the server has read all that was typed. */
export function settled() {
  for (const editor of [...timers.keys()]) send(editor, "typed");
  return queue;
}

/** Bring up to date what the server's HTML cannot: fields that a morph skips, and drawings. */
function refresh() {
  if (form.querySelector(".board")) {
    import("./draw/board.js").then(({ showBoards }) => showBoards()).catch((error) =>
      showError("The drawing could not be shown", error, () => location.reload())
    );
  }
  for (const field of all(".box input")) {
    field.setAttribute("aria-invalid", String(field.matches(".faulty *")));
  }
  for (const input of all("details > .editor .input")) {
    const summary = input.closest("details")?.querySelector("summary");
    if (summary) summary.textContent = input.dataset.label || "Its machine";
  }
  showRecent();
  takeAlongToCompare();
}

/** The link to Compare takes the page's first machine with it, once that is the user's own. */
function takeAlongToCompare() {
  const link = /** @type {HTMLAnchorElement} */ (one("#to-compare"));
  const [url, token] = [new URL(link.href), all(".input")[0]?.dataset.token];
  if (form.dataset.draft !== "minimize" || !(isChanged || location.search)) return;
  if (token) url.searchParams.set("first", token);
  else url.searchParams.delete("first");
  link.href = url.href;
}

form.addEventListener("input", (event) => {
  const editor = within(event, ".editor");
  if (!editor || within(event, ".board input")) return;
  delete editor.dataset.follows;
  if (within(event, "[type=file]")) return send(editor, "open");
  if (event.target instanceof HTMLTextAreaElement) {
    const lines = event.target.value.split("\n").length;
    event.target.rows = lines > 500 ? 14 : Math.max(lines, 8);
  }
  save(form);
  clearTimeout(timers.get(editor));
  timers.set(editor, setTimeout(() => send(editor, "typed"), PAUSE_MS));
});

form.addEventListener("click", (event) => {
  const [editor, button] = [within(event, ".editor"), within(event, "button[name=action]")];
  if (!editor || !(button instanceof HTMLButtonElement)) return;
  event.preventDefault();
  send(editor, button.value.slice(editor.id.length + 1));
});

form.addEventListener("click", (event) => {
  const [editor, button] = [within(event, ".editor"), within(event, ".recent button")];
  if (!editor || !button) return;
  const fields = fieldsFor(editor, button.dataset.reopen);
  if (!fields) {
    // The button is about to go, and the menu would take that for a click outside itself.
    event.stopPropagation();
    forget(button.dataset.forget);
    return one(".recent summary", editor).focus();
  }
  settled().then(() => {
    remember(form, editor); // What it replaces is then one click away.
    fill(editor, fields);
    send(editor, "reopen");
  });
});

// A machine is remembered as the server last read it, so what was just typed is read first.
form.addEventListener("submit", (event) => {
  if (isRemembered) return void (isRemembered = false);
  event.preventDefault();
  settled().then(() => {
    // Attempts at an exercise have their own draft, and would crowd out the list.
    for (const editor of all("form:not(.practice) .editor")) remember(form, editor);
    // A form cannot be sent again from within its own event.
    setTimeout(() => {
      isRemembered = true;
      form.requestSubmit(event.submitter);
    });
  });
});

form.addEventListener("cells-pasted", (event) => {
  const editor = within(event, ".editor");
  if (editor && event instanceof CustomEvent) send(editor, "paste", event.detail);
});

// A file dropped anywhere goes to the editor under it, or else the first.
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files") || within(event, ".submissions")) return;
    event.preventDefault();
    const editor = within(event, ".editor") ?? one(".editor");
    for (const each of all(".editor")) {
      each.classList.toggle("dropping", each === editor && type === "dragover");
    }
    if (type !== "drop") return;
    /** @type {HTMLInputElement} */ (one("[type=file]", editor)).files = event.dataTransfer.files;
    send(editor, "open");
  });
}

refresh();
for (const part of restore(form)) send(part, "refresh");
if ("fromLink" in form.dataset) {
  // A link's machine that was made in this browser comes back as it was typed or drawn.
  for (const editor of all(".editor")) {
    const fields = fieldsFor(editor, one(".input", editor).dataset.token);
    if (!fields) continue;
    fill(editor, fields);
    send(editor, "refresh");
  }
}

/** The Marking page. Its parts change in place, so the files that were chosen stay chosen. */

import { all, one, within } from "./dom.js";
import { save } from "./editor/draft.js";
import { form, send, settled } from "./editor/editor.js";
import { showTrouble } from "./trouble.js";

const [problems, results, classWork] = [one("#problems"), one("#results"), one(".submissions")];
const button = /** @type {HTMLButtonElement} */ (one("#mark"));
let isMarking = false;

// The class's files go up only when they are to be marked.
form.addEventListener("formdata", ({ formData }) => {
  if (isMarking) return;
  formData.delete("submissions");
  formData.delete("gradebook");
});

async function mark() {
  const inputs = /** @type {HTMLInputElement[]} */ (all("[name=submissions]"));
  const bytes = inputs.flatMap((input) => [...input.files ?? []]).reduce(
    (sum, file) => sum + file.size,
    0,
  );
  const most = Number(classWork.dataset.mostBytes);
  if (bytes > most) {
    const [size, limit] = [bytes, most].map((number) => Math.ceil(number / 2 ** 20));
    return showTrouble(
      `These files have ${size} MB, and this page takes ${limit}. Use nerode grade.`,
    );
  }
  button.disabled = true;
  button.textContent = "Marking…";
  await settled();
  isMarking = true;
  await send(results, "mark");
  isMarking = false;
  button.disabled = false;
  button.textContent = "Mark →";
  results.focus({ preventScroll: true });
  results.scrollIntoView();
}

form.addEventListener("click", (event) => {
  const pressed = within(event, "button[name=action]");
  if (!(pressed instanceof HTMLButtonElement)) return;
  if (pressed === button || pressed.value.startsWith("problems:")) event.preventDefault();
  if (problems.contains(pressed) && pressed.value.includes(":")) withdrawResults();
  if (pressed === button) mark();
  else if (pressed.value.startsWith("problems:")) {
    send(problems, pressed.value.slice("problems:".length));
  }
});

/** Marks that no longer fit the form must not be downloaded by mistake. */
function withdrawResults() {
  if (!results.querySelector(".grades")) return;
  const textContent = "Something has changed since these were marked. Press Mark again.";
  results.replaceChildren(
    Object.assign(document.createElement("p"), { className: "note", textContent }),
  );
}

form.addEventListener("input", withdrawResults);

problems.addEventListener("input", (event) => {
  if (within(event, "#homework")) send(problems, "open-homework");
  else if (!within(event, ".editor")) save(form);
});

results.addEventListener("click", (event) => {
  const heading = within(event, "[data-sort]")?.parentElement;
  if (!(heading instanceof HTMLTableCellElement)) return;
  const order = heading.getAttribute("aria-sort") === "ascending" ? "descending" : "ascending";
  for (const other of all("[aria-sort]", results)) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", order);
  const body = /** @type {HTMLTableSectionElement} */ (one("tbody", results));
  const rows = [...body.rows].sort((x, y) =>
    compare(x.cells[heading.cellIndex], y.cells[heading.cellIndex])
  );
  body.append(...(order === "ascending" ? rows : rows.reverse()));
});

/**
 * By points where there are any, and then by text.
 * @param {HTMLElement} one
 * @param {HTMLElement} other
 */
function compare(one, other) {
  const byNumber = Number(one.dataset.number ?? 0) - Number(other.dataset.number ?? 0);
  return byNumber ||
    (one.textContent ?? "").localeCompare(other.textContent ?? "", [], { numeric: true });
}

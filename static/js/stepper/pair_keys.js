/** The table of pairs is one stop for Tab. Inside it, the arrow keys move from cell to cell. */

import { all, within } from "../dom.js";

/** @type {Record<string, number[]>} */
const MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

let clicked = false;

function chooseStop() {
  const cells = all(".pairs a");
  const stop = cells.find((cell) => cell === document.activeElement) ??
    all(".pairs .chosen a")[0] ?? cells[0];
  for (const cell of cells) cell.tabIndex = cell === stop ? 0 : -1;
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Tab") clicked = false;
  // After a click the arrow keys go on stepping; only focus that came by keyboard stays here.
  const cell = within(event, ".pairs a");
  if (!cell || clicked || !(event.key in MOVES)) return;
  event.preventDefault();
  const [column, row] = cell.id.split("-").slice(1).map(Number);
  const [across, down] = MOVES[event.key];
  document.getElementById(`pair-${column + across}-${row + down}`)?.focus();
  chooseStop();
}, { capture: true });

document.addEventListener("pointerdown", () => clicked = true);
document.addEventListener("stepped", chooseStop, { capture: true });
chooseStop();

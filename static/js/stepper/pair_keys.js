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
  if (event.key === "Tab") {
    clicked = false;
    chooseStop(); // Only now, since marking every cell would make each step redo them all.
  }
  // After a click the arrow keys go on stepping; only focus that came by keyboard stays here.
  const cell = within(event, ".pairs a");
  if (!cell || clicked || !(event.key in MOVES)) return;
  event.preventDefault();
  const [column, row] = (cell.getAttribute("href") ?? "").split("pair=")[1].split("-").map(Number);
  const [across, down] = MOVES[event.key];
  all(`.pairs a[href$="pair=${column + across}-${row + down}"]`)[0]?.focus();
  chooseStop();
}, { capture: true });

document.addEventListener("pointerdown", () => clicked = true);

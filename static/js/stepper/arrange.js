/**
 * Sharing the window between the diagrams and the tables, and scaling each table to fill its panel.
 * An arrangement stays for as long as everything in it is legible, so that little jumps.
 * fitted.css draws what is chosen here. Slides carry this script inside them too.
 */

/** @typedef {{name: string, share: number, figures: "row" | "column"}} Arrangement */
/** @typedef {{label: number, tables: number[]}} Sizes in pixels */

/** The percentages of the room that the diagrams may get, in each arrangement of fitted.css. */
const SHARES = {
  columns: [42, 52, 62],
  stack: [50, 58, 63, 68, 74],
  above: [32, 38, 45, 52, 57, 62],
};
/** The one that stepper.css gives without a script. @type {Arrangement} */
const PLAIN = { name: "", share: 0, figures: "row" };
/** @type {Arrangement} */
const FOR_A_PROJECTOR = { name: "stack", share: 58, figures: "row" };
/** Below this many pixels a table scrolls, and shrinks no further. */
const SMALLEST_TYPE = 11;
const WORTH_OF_LEGIBILITY = 10;

/** @type {WeakMap<HTMLElement, {view: string, shape: string, arrangement: Arrangement}>} */
const chosen = new WeakMap();

/**
 * @param {HTMLElement} stepper
 * @param {HTMLElement} previous what was shown before, if it was another element
 */
export function arrange(stepper, previous = stepper) {
  const panels = stepper.querySelector(".panels");
  // On a phone the panels stand one below another, and the page scrolls.
  const fillsTheWindow = panels && getComputedStyle(panels).display === "grid";
  stepper.toggleAttribute("data-fitted", Boolean(fillsTheWindow));
  if (!fillsTheWindow) return void delete stepper.dataset.arrangement;

  const main = panels.parentElement?.className ?? "";
  const isProjected = main.includes("present");
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const view = [main, stepper.clientWidth, stepper.clientHeight].join();
  const shape = shapeOf(stepper);
  const before = chosen.get(previous);
  const first = isProjected ? FOR_A_PROJECTOR : PLAIN;
  let arrangement = before?.view === view ? before.arrangement : first;
  let sizes = tryOut(stepper, arrangement);

  const legible = isProjected ? Math.max(18, stepper.clientHeight / 38.5) : 0.85 * rem;
  const isNew = before?.view !== view || before.shape !== shape;
  const hasRoomToSpare = main.includes("without-") || panels.matches(".figures-2");
  const isTooSmall = Math.min(sizes.label / (isProjected ? 1 : 1.2), ...sizes.tables) < legible;
  if ((isNew && (isTooSmall || hasRoomToSpare)) || (isTooSmall && isProjected)) {
    arrangement = best(stepper, arrangement, legible);
    sizes = tryOut(stepper, arrangement);
  }
  chosen.set(stepper, { view, shape, arrangement });

  const largest = (isProjected ? (hasRoomToSpare ? 3.5 : 1.7) : 1.25) * rem;
  sizes.tables.forEach((size, place) => {
    const type = Math.floor(4 * Math.min(Math.max(size, SMALLEST_TYPE), largest)) / 4;
    stepper.style.setProperty(`--type-${numberOf(tablesOf(stepper)[place])}`, `${type}px`);
  });
}

/**
 * The arrangement whose smallest text is largest. The current one wins if it is nearly as good.
 * @param {HTMLElement} stepper
 * @param {Arrangement} current
 * @param {number} legible the least size in pixels that will do
 */
function best(stepper, current, legible) {
  /** @param {Arrangement} arrangement */
  function worth(arrangement) {
    const { label, tables } = tryOut(stepper, arrangement);
    const sizes = [label, ...tables.map((size) => Math.max(size, SMALLEST_TYPE + size / 10))];
    const smallest = Math.min(...sizes);
    const willDo = smallest >= legible + 0.25;
    return smallest + Math.min(label, 40) / 8 + (willDo ? WORTH_OF_LEGIBILITY : 0);
  }

  /** @type {Arrangement["figures"][]} */
  const directions = diagramsOf(stepper).length > 1 ? ["row", "column"] : ["row"];
  let [winner, most] = [current, 1.01 * worth(current)];
  for (const [name, shares] of Object.entries(SHARES)) {
    for (const figures of directions) {
      for (const share of shares) {
        const value = worth({ name, share, figures });
        if (value > most) [winner, most] = [{ name, share, figures }, value];
      }
    }
  }
  return winner;
}

/**
 * Apply an arrangement, and measure how large the text can be in it.
 * @param {HTMLElement} stepper
 * @param {Arrangement} arrangement
 * @returns {Sizes}
 */
function tryOut(stepper, { name, share, figures }) {
  const [diagrams, tables] = [diagramsOf(stepper), tablesOf(stepper)];
  const needs = tables.map(sizeInEms);
  if (name) Object.assign(stepper.dataset, { arrangement: name, figures });
  else delete stepper.dataset.arrangement;
  stepper.style.setProperty("--share", `${share}%`);
  tables.forEach((table, place) => {
    const need = name === "stack" ? needs[place].height : needs[place].width;
    stepper.style.setProperty(`--need-${numberOf(table)}`, (need + 2).toFixed(1));
  });
  diagrams.forEach(({ viewBox: { baseVal: { width, height } } }, place) => {
    const need = figures === "row" ? width : height + 60;
    stepper.style.setProperty(`--figure-${place + 1}`, String(need));
  });
  return {
    label: Math.min(...diagrams.map(labelSize)),
    tables: tables.map((table, place) => {
      const room = (table.parentElement ?? table).getBoundingClientRect();
      // Borders do not scale with the type, so a few pixels are kept spare.
      const { width, height } = needs[place];
      return Math.min((room.width - 6) / width, (room.height - 6) / height);
    }),
  };
}

/** @param {HTMLTableElement} table */
function sizeInEms(table) {
  const em = parseFloat(getComputedStyle(table).fontSize);
  const { width, height } = table.getBoundingClientRect();
  return { width: width / em, height: height / em };
}

/** @param {SVGSVGElement} diagram */
function labelSize(diagram) {
  const [room, box] = [diagram.getBoundingClientRect(), diagram.viewBox.baseVal];
  const font = Number(diagram.querySelector(".arrows")?.getAttribute("font-size"));
  return font * Math.min(room.width / box.width, room.height / box.height);
}

/** @param {HTMLElement} stepper */
function diagramsOf(stepper) {
  const found = /** @type {NodeListOf<SVGSVGElement>} */ (stepper.querySelectorAll("svg.diagram"));
  return [...found].filter((diagram) => diagram.getClientRects().length);
}

/** @param {HTMLElement} stepper */
function tablesOf(stepper) {
  return [...stepper.querySelectorAll("table")].filter((table) => table.getClientRects().length);
}

/** Which of the step's tables this is, counting hidden ones too. @param {HTMLTableElement} table */
function numberOf(table) {
  return table.closest(".grid")?.previousElementSibling ? 2 : 1;
}

/** What the step shows, apart from its details. @param {HTMLElement} stepper */
function shapeOf(stepper) {
  const boxes = diagramsOf(stepper).map((diagram) => diagram.getAttribute("viewBox"));
  return [...boxes, ...tablesOf(stepper).map((table) => table.rows[0]?.cells.length)].join();
}

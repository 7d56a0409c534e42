/**
 * Sharing the window between the diagrams and the tables, and scaling each table to fill its panel.
 * An arrangement stays for as long as everything in it is legible, so that little jumps.
 * fitted.css draws what is chosen here. Slides carry this script inside them too.
 *
 * Each size is set on the element that has it. A custom property on the stepper would be plainer,
 * but every change to one restyles every cell and every state.
 */

/** @typedef {{name: string, share: number, figures: "row" | "column"}} Arrangement */
/**
 * What is to be arranged. The needs are the sizes of the tables, in ems.
 * @typedef {object} Parts
 * @property {HTMLElement} stepper
 * @property {SVGSVGElement[]} diagrams
 * @property {HTMLTableElement[]} tables
 * @property {{width: number, height: number}[]} needs
 */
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
const SIZED = [
  ".panels",
  ...[1, 2, 3].map((n) => `.figures > :nth-child(${n})`),
  ...[1, 2, 3].flatMap((n) => [`.grids > :nth-child(${n})`, `.grids > :nth-child(${n}) table`]),
];

/**
 * @typedef {object} Choice
 * @property {string} view
 * @property {Map<string, Arrangement>} known for each shape of step that was shown in this view
 * @property {Arrangement} arrangement
 * @property {string[]} styles of the parts that are sized here
 */
/** @type {WeakMap<HTMLElement, Choice>} */
const chosen = new WeakMap();

/**
 * @param {HTMLElement} stepper
 * @param {HTMLElement} previous what was shown before, if it was another element
 */
export function arrange(stepper, previous = stepper) {
  const before = chosen.get(previous);
  // A swap takes the sizes away. Put back at once, most of them never seem to have changed.
  if (previous === stepper) setStyles(stepper, before?.styles);
  const panels = stepper.querySelector(".panels");
  // On a phone the panels stand one below another, and the page scrolls.
  const fillsTheWindow = panels && getComputedStyle(panels).display === "grid";
  stepper.toggleAttribute("data-fitted", Boolean(fillsTheWindow));
  if (!fillsTheWindow) {
    delete stepper.dataset.arrangement;
    chosen.delete(stepper);
    return setStyles(stepper);
  }

  const main = panels.parentElement?.className ?? "";
  const isProjected = main.includes("present");
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const view = [main, stepper.clientWidth, stepper.clientHeight].join();
  const parts = partsOf(stepper);
  const shape = shapeOf(parts);
  const first = isProjected ? FOR_A_PROJECTOR : PLAIN;
  const known = before?.view === view ? before.known : new Map();
  let arrangement = known.get(shape) ?? (before?.view === view ? before.arrangement : first);
  let sizes = tryOut(parts, arrangement);

  const legible = isProjected ? Math.max(18, stepper.clientHeight / 38.5) : 0.85 * rem;
  const isNew = !known.has(shape);
  const hasRoomToSpare = main.includes("without-") || panels.matches(".figures-2");
  const isTooSmall = Math.min(sizes.label / (isProjected ? 1 : 1.2), ...sizes.tables) < legible;
  if ((isNew && (isTooSmall || hasRoomToSpare)) || (isTooSmall && isProjected)) {
    arrangement = best(parts, arrangement, legible);
    sizes = tryOut(parts, arrangement);
  }
  known.set(shape, arrangement);

  const largest = (isProjected ? (hasRoomToSpare ? 3.5 : 1.7) : 1.25) * rem;
  sizes.tables.forEach((size, place) => {
    const type = Math.floor(4 * Math.min(Math.max(size, SMALLEST_TYPE), largest)) / 4;
    parts.tables[place].style.fontSize = `${type}px`;
  });
  const styles = SIZED.map((selector) => part(stepper, selector)?.style.cssText ?? "");
  chosen.set(stepper, { view, known, arrangement, styles });
}

/**
 * @param {HTMLElement} stepper
 * @param {string[]} styles
 */
function setStyles(stepper, styles = []) {
  SIZED.forEach((selector, place) => {
    const style = part(stepper, selector)?.style;
    if (style) style.cssText = styles[place] ?? "";
  });
}

/**
 * @param {HTMLElement} stepper
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
function part(stepper, selector) {
  return stepper.querySelector(selector);
}

/**
 * The arrangement whose smallest text is largest. The current one wins if it is nearly as good.
 * @param {Parts} parts
 * @param {Arrangement} current
 * @param {number} legible the least size in pixels that will do
 */
function best(parts, current, legible) {
  /** @param {Arrangement} arrangement */
  function worth(arrangement) {
    const { label, tables } = tryOut(parts, arrangement);
    const sizes = [label, ...tables.map((size) => Math.max(size, SMALLEST_TYPE + size / 10))];
    const smallest = Math.min(...sizes);
    const willDo = smallest >= legible + 0.25;
    return smallest + Math.min(label, 40) / 8 + (willDo ? WORTH_OF_LEGIBILITY : 0);
  }

  /** @type {Arrangement["figures"][]} */
  const directions = parts.diagrams.length > 1 ? ["row", "column"] : ["row"];
  parts.stepper.toggleAttribute("data-measuring", true);
  let [winner, most] = [current, 1.01 * worth(current)];
  for (const [name, shares] of Object.entries(SHARES)) {
    for (const figures of directions) {
      for (const share of shares) {
        const value = worth({ name, share, figures });
        if (value > most) [winner, most] = [{ name, share, figures }, value];
      }
    }
  }
  parts.stepper.toggleAttribute("data-measuring", false);
  return winner;
}

/**
 * Apply an arrangement, and measure how large the text can be in it.
 * @param {Parts} parts
 * @param {Arrangement} arrangement
 * @returns {Sizes}
 */
function tryOut({ stepper, diagrams, tables, needs }, { name, share, figures }) {
  if (name) Object.assign(stepper.dataset, { arrangement: name, figures });
  else delete stepper.dataset.arrangement;
  Object.assign(part(stepper, ".panels")?.style ?? {}, {
    gridTemplateColumns: name && name !== "above" ? `${share}% minmax(0, 1fr)` : "",
    gridTemplateRows: name === "above" ? `${share}% auto minmax(0, 1fr) auto` : "",
  });
  tables.forEach((table, place) => {
    const need = name === "stack" ? needs[place].height : needs[place].width;
    const panel = /** @type {HTMLElement} */ (table.closest(".grids > *"));
    grow(panel, (need + 2).toFixed(1));
    // Where both tables must scroll, the narrow one at least shows all its columns.
    const least = Math.ceil((needs[place].width + 4) * SMALLEST_TYPE);
    panel.style.setProperty("min-width", `min(${least}px, 48%)`);
  });
  for (const diagram of diagrams) {
    const { width, height } = diagram.viewBox.baseVal;
    const need = figures === "row" ? width : height + 60;
    grow(diagram.closest(".figures > *"), name ? String(need) : "");
  }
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

/**
 * @param {Element | null} panel
 * @param {string} share of the room in its row or column
 */
function grow(panel, share) {
  if (panel instanceof HTMLElement) panel.style.flexGrow = share;
}

/** @param {HTMLTableElement} table */
function sizeInEms(table) {
  const em = parseFloat(getComputedStyle(table).fontSize);
  const { width, height } = table.getBoundingClientRect();
  return { width: width / em, height: height / em };
}

/** @param {SVGSVGElement} diagram */
function labelSize(diagram) {
  const room = (diagram.parentElement ?? diagram).getBoundingClientRect();
  const box = diagram.viewBox.baseVal;
  const font = Number(diagram.querySelector(".arrows")?.getAttribute("font-size"));
  return font * Math.min(room.width / box.width, room.height / box.height);
}

/**
 * @param {HTMLElement} stepper
 * @returns {Parts}
 */
function partsOf(stepper) {
  const isShown = (/** @type {Element} */ element) => element.getClientRects().length > 0;
  const drawn = /** @type {NodeListOf<SVGSVGElement>} */ (stepper.querySelectorAll("svg.diagram"));
  const tables = [...stepper.querySelectorAll("table")].filter(isShown);
  return { stepper, diagrams: [...drawn].filter(isShown), tables, needs: tables.map(sizeInEms) };
}

/** What the step shows, apart from its details. @param {Parts} parts */
function shapeOf({ diagrams, tables }) {
  const boxes = diagrams.map((diagram) => diagram.getAttribute("viewBox"));
  return [...boxes, ...tables.map((table) => table.rows[0]?.cells.length)].join();
}

/** A drawing as SVG elements, with the classes of the server's diagrams. */

import {
  angle,
  arc,
  distance,
  freeDirection,
  loop,
  placeOf,
  rim,
  straight,
  towards,
} from "./geometry.js";
import { writeLabels } from "./labels.js";
import { arrowsOf, sameArrow } from "./model.js";

/**
 * @typedef {import("./model.js").Arrow} Arrow
 * @typedef {import("./model.js").Point} Point
 * @typedef {import("./geometry.js").Place} Place
 * @typedef {{state: string, symbol?: string | null, fault?: string, missing?: string}} Hint
 * @typedef {object} Looks
 * @property {string} kind
 * @property {Hint[]} hints what the server has said
 * @property {string | Arrow | null} selected a state's name, or an arrow
 * @property {{from: string, to: string | Point} | null} linking the transition being drawn
 */

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const name in attributes) made.setAttribute(name, String(attributes[name]));
  made.append(...children);
  return made;
}

/** @param {{path: string, head: string}} shape */
function stroke({ path, head }) {
  return [element("path", { d: path }), element("polygon", { points: head })];
}

/**
 * @param {import("./model.js").Drawing} drawing
 * @param {Looks} looks
 * @returns {{elements: Element[], labelAt: (arrow: Arrow) => Point | undefined}}
 */
export function picture(drawing, { kind, hints, selected, linking }) {
  const places = new Map(
    drawing.states.map((state) => [state.name, placeOf(state, kind === "moore")]),
  );
  const at = (/** @type {string} */ name) => /** @type {Place} */ (places.get(name));
  const arrows = arrowsOf(drawing);
  const pending = typeof linking?.to === "string"
    ? { from: linking.from, to: linking.to, labels: [] }
    : null;
  if (pending && !arrows.some((arrow) => sameArrow(arrow, pending))) arrows.push(pending);
  const busy = new Map([...places.values()].map((place) => {
    const close = [...places.values()].filter((other) =>
      other !== place && distance(place, other) < 115
    );
    return [place, close.map((other) => angle(place, other))];
  }));
  const routes = new Map(
    arrows.filter(({ from, to }) => from !== to).map((arrow) => {
      const ends = [at(arrow.from), at(arrow.to)];
      const opposed = arrows.some(({ from, to }) => from === arrow.to && to === arrow.from);
      const route = arc(
        ends[0],
        ends[1],
        opposed,
        [...places.values()].filter((place) => !ends.includes(place)),
      );
      ends.forEach((place, end) => busy.get(place)?.push(route.angles[end]));
      return [arrow, route];
    }),
  );
  /** @type {(place: Place, liked: number) => number} */
  const claim = (place, liked) => {
    const way = freeDirection(busy.get(place) ?? [], liked);
    busy.get(place)?.push(way);
    return way;
  };
  const entries = drawing.states.filter(({ start }) => start).map(({ name }) => {
    const way = claim(at(name), Math.PI);
    const tip = rim(at(name), way);
    return element("g", { class: "entry" }, ...stroke(straight(towards(tip, way, 34), tip)));
  });
  for (const arrow of arrows) {
    if (arrow.from === arrow.to) {
      routes.set(arrow, loop(at(arrow.from), claim(at(arrow.from), -Math.PI / 2)));
    }
  }

  const drawnArrows = [...routes].map(([arrow, route]) => {
    const text = writeLabels(arrow.labels, kind === "mealy");
    const gap = 3 + Math.abs(Math.cos(route.side)) * text.length * 5.5 +
      Math.abs(Math.sin(route.side)) * 10;
    const { x, y } = towards(route.middle, route.side, gap);
    const chosen = pending
      ? sameArrow(arrow, pending)
      : typeof selected === "object" && selected && sameArrow(arrow, selected);
    const faulty = hints.some((hint) =>
      hint.state === arrow.from && arrow.labels.some(({ symbol }) => symbol === hint.symbol)
    );
    const attributes = {
      class: `arrow ${chosen ? "selected" : faulty ? "faulty" : ""}`,
      "data-from": arrow.from,
      "data-to": arrow.to,
    };
    return element(
      "g",
      attributes,
      element("path", { class: "reach", d: route.path }),
      ...stroke(route),
      element("text", { x, y: y + 6 }, text),
    );
  });
  if (linking && typeof linking.to !== "string") {
    const start = rim(at(linking.from), angle(at(linking.from), linking.to));
    drawnArrows.push(
      element("g", { class: "arrow selected" }, ...stroke(straight(start, linking.to))),
    );
  }
  const states = drawing.states.map((state) => {
    const look = state.name === linking?.to ? "aimed" : state.name === selected ? "selected" : "";
    return drawnState(
      state,
      at(state.name),
      kind,
      look,
      hints.filter((hint) => hint.state === state.name),
    );
  });
  return {
    elements: [...drawnArrows, ...entries, ...states],
    labelAt: (wanted) => [...routes].find(([arrow]) => sameArrow(arrow, wanted))?.[1].middle,
  };
}

/**
 * @param {import("./model.js").State} state
 * @param {Place} place
 * @param {string} kind
 * @param {string} look
 * @param {Hint[]} hints
 */
function drawnState({ name, accepting, output }, { x, y, rx, ry }, kind, look, hints) {
  /** @type {(role: string, more: number) => Element} */
  const ellipse = (role, more) =>
    element("ellipse", { class: role, cx: x, cy: y, rx: rx + more, ry: ry + more });
  const parts = [ellipse("halo", 9), ellipse("body", 0)];
  if (accepting && (kind === "dfa" || kind === "nfa")) parts.push(ellipse("body", -4.5));
  parts.push(element("text", { x, y: y + (kind === "moore" ? -6 : 7) }, name.slice(0, 30)));
  if (kind === "moore") {
    parts.push(element("path", { class: "divider", d: `M${x - rx},${y}h${2 * rx}` }));
    parts.push(
      element(
        "text",
        { x, y: y + 19, "font-size": 18, "font-weight": 400 },
        (output ?? "?") || "ε",
      ),
    );
  }
  const hint = hints.find(({ fault }) => fault) ?? hints[0];
  if (hint) {
    parts.push(
      element(
        "text",
        { class: `hint ${hint.fault ? "faulty" : ""}`, x, y: y + ry + 16 },
        hint.fault ?? hint.missing ?? "",
      ),
    );
  }
  return element("g", { class: `state ${look}`, "data-state": name }, ...parts, ellipse("rim", 2));
}

/** At the merge, the states of each class slide together from where they were. */

import { all, motionIsWelcome } from "../dom.js";

const TIMING = { duration: 1100, easing: "ease-in-out" };

/** @typedef {Map<string, {x: number, y: number, copy: Node}>} Centres */

/**
 * Where each state of the first diagram is on screen, with a copy of its drawing.
 * @param {HTMLElement} root
 * @returns {Centres}
 */
export function centres(root) {
  const diagrams = all(".diagram", root);
  const states = diagrams.length === 1 && !("slides" in diagrams[0].dataset)
    ? all(".state", diagrams[0])
    : [];
  return new Map(states.map((state) => {
    const { x, y, width, height } = all(".body", state)[0].getBoundingClientRect();
    return [state.dataset.state ?? "", {
      x: x + width / 2,
      y: y + height / 2,
      copy: state.cloneNode(true),
    }];
  }));
}

/**
 * @param {HTMLElement} root
 * @param {Centres} before
 */
export function slideTogether(root, before) {
  const diagram = root.querySelector(".diagram[data-slides]");
  if (!(diagram instanceof SVGSVGElement) || !before.size || !motionIsWelcome()) return;
  const toDiagram = diagram.getScreenCTM()?.inverse();
  const appear = [{ opacity: 0 }, { opacity: 0, offset: 0.8 }, { opacity: 1 }];
  for (const state of all(".state", diagram)) {
    for (const name of state.dataset.about?.split("\t") ?? []) {
      const old = before.get(name);
      if (!old) continue;
      const ghost = /** @type {SVGElement} */ (old.copy);
      const [drawn, target] = [centre(ghost), centre(state)];
      /** @param {{x: number, y: number}} at */
      const placed = (at) => `translate(${at.x - drawn.x}px, ${at.y - drawn.y}px)`;
      const from = placed(new DOMPoint(old.x, old.y).matrixTransform(toDiagram));
      for (const key of Object.keys(ghost.dataset)) delete ghost.dataset[key];
      ghost.classList.add("ghost");
      ghost.querySelector(".entry")?.remove();
      diagram.append(ghost);
      const frames = [
        { transform: from },
        { transform: placed(target), opacity: 1, offset: 0.8 },
        { transform: placed(target), opacity: 0 },
      ];
      ghost.animate(frames, TIMING).onfinish = () => ghost.remove();
    }
  }
  for (const layer of all(".arrows, .states", diagram)) layer.animate(appear, TIMING);
}

/** @param {Element} state */
function centre(state) {
  const body = all(".body", state)[0];
  return { x: Number(body.getAttribute("cx")), y: Number(body.getAttribute("cy")) };
}

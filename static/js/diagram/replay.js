/** Replaying a word: a dot for each run travels its arrows, in time with the written transitions. */

import { all, motionIsWelcome } from "../dom.js";

const RUNS = ["first", "second"];
const TRANSITION_MS = 750;
let current = 0;

/** @param {ParentNode} root the part of the page whose runs are replayed */
export function replay(root = document) {
  const mine = ++current;
  for (const runner of all(".runner")) runner.remove();
  for (const hop of all(".running")) hop.classList.remove("running");
  if (!motionIsWelcome()) return;
  for (const diagram of all(".diagram[data-trails]", root)) {
    /** @type {number[][]} */
    const trails = JSON.parse(diagram.dataset.trails ?? "[]");
    trails.forEach((trail, run) => travel(diagram, trail, RUNS[run], () => mine === current));
  }
}

/**
 * @param {HTMLElement} diagram
 * @param {number[]} trail the numbers of the states visited
 * @param {string} run
 * @param {() => boolean} isWanted
 */
async function travel(diagram, trail, run, isWanted) {
  const runner = document.createElementNS("http://www.w3.org/2000/svg", "circle");
  runner.setAttribute("class", `runner ${run}`);
  runner.setAttribute("r", run === "first" ? "9" : "7");
  diagram.append(runner);
  const hops = all(`.aside .hop.${run}`, diagram.closest(".explorable") ?? document);
  for (
    let transition = 1;
    transition < trail.length && isWanted() && runner.isConnected;
    transition++
  ) {
    const path = diagram.querySelector(
      `[data-arrow="${trail[transition - 1]}-${trail[transition]}"] path`,
    );
    if (!(path instanceof SVGPathElement)) break;
    const frames = Array.from({ length: 25 }, (_, frame) => {
      const { x, y } = path.getPointAtLength(path.getTotalLength() * frame / 24);
      return { transform: `translate(${x}px, ${y}px)` };
    });
    hops[transition - 1]?.classList.add("running");
    await runner.animate(frames, {
      duration: TRANSITION_MS,
      easing: "ease-in-out",
      fill: "forwards",
    })
      .finished;
    if (isWanted()) hops[transition - 1]?.classList.remove("running");
  }
  runner.remove();
}

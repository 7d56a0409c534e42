/** Marks the stepper while the pointer rests, so that the controls can fade from a projection. */

import { stepper } from "./navigation.js";

const REST_MS = 2500;

let timer = 0;

function wake() {
  stepper.removeAttribute("data-resting");
  clearTimeout(timer);
  timer = setTimeout(() => stepper.setAttribute("data-resting", ""), REST_MS);
}

document.addEventListener("pointermove", wake);
document.addEventListener("pointerdown", wake);
document.addEventListener("keydown", ({ key }) => key === "Tab" && wake());
wake();

/** On a phone, the diagram, the working and the table share one place. phone.css draws that. */

import { all, within } from "../dom.js";
import { stepper } from "./navigation.js";

let wanted = "diagram";

/** Show the wanted pane, or the first if this step has none such. @param {string} name */
export function showPane(name = wanted) {
  wanted = name;
  const buttons = all("[data-show]", stepper);
  const shown = buttons.find((button) => button.dataset.show === wanted) ?? buttons[0];
  stepper.dataset.pane = shown?.dataset.show ?? "diagram";
  for (const button of buttons) button.setAttribute("aria-pressed", String(button === shown));
}

stepper.addEventListener("click", (event) => {
  const name = within(event, "[data-show]")?.dataset.show;
  if (name) showPane(name);
});
stepper.addEventListener("stepped", () => showPane());
showPane();

/** A menu closes at a click elsewhere, and at Escape. */

import { all, one, within } from "./dom.js";

document.addEventListener("click", (event) => {
  for (const menu of all(".menu[open]")) {
    menu.toggleAttribute("open", menu === within(event, ".menu"));
  }
});

document.addEventListener("keydown", (event) => {
  for (const menu of event.key === "Escape" ? all(".menu[open]") : []) {
    event.preventDefault();
    menu.removeAttribute("open");
    one("summary", menu).focus();
  }
});

/** An exercise is a plain form. This keeps the link up to date, so that a reload loses nothing. */

import { setAddress } from "./address.js";
import { one, within } from "./dom.js";
import "./diagram/pointing.js";
import { replay } from "./diagram/replay.js";
import "./diagram/zoom.js";

const form = /** @type {HTMLFormElement} */ (one("#task"));

form.addEventListener("input", () => {
  const filled = [...new FormData(form)].filter(([, value]) => value).map((
    [name, value],
  ) => [name, String(value)]);
  setAddress(`?${new URLSearchParams(filled)}`);
  form.classList.toggle("with-witnesses", new FormData(form).has("witnesses"));
});

form.addEventListener("click", (event) => within(event, "[data-replay]") && replay());
replay();

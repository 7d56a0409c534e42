/** On a page with feedback: replay its evidence at once, and again at the Replay button. */

import { replay } from "./diagram/replay.js";
import { within } from "./dom.js";

document.addEventListener("click", (event) => within(event, "[data-replay]") && replay());
replay();

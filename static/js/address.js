/**
 * Keeping the address bar true. Browsers ration changes to it: Safari throws at the 101st in 30
 * seconds, and Chrome ignores some. So when they come fast, the latest waits for its turn.
 */

const WINDOW_MS = 30_000;
const FREE_CHANGES = 50;
const PAUSE_MS = 700;

/** @type {number[]} when the address was changed lately */
let changes = [];
/** @type {{url: string, isNewEntry: boolean} | null} */
let wanted = null;
let timer = 0;

/**
 * @param {string} url
 * @param {{isNewEntry?: boolean}} options whether Back should return to the present address
 */
export function setAddress(url, { isNewEntry = false } = {}) {
  wanted = {
    url: new URL(url, location.href).href,
    isNewEntry: isNewEntry || !!wanted?.isNewEntry,
  };
  if (!timer) catchUp();
}

function catchUp() {
  timer = 0;
  if (wanted && wanted.url !== location.href && mayChange()) change(wanted);
  if (wanted?.url === location.href) wanted = null;
  if (wanted) timer = setTimeout(catchUp, PAUSE_MS);
}

function mayChange() {
  const now = performance.now();
  changes = changes.filter((time) => now - time < WINDOW_MS);
  return changes.length < FREE_CHANGES || now - changes[changes.length - 1] >= PAUSE_MS;
}

/** @param {{url: string, isNewEntry: boolean}} address */
function change({ url, isNewEntry }) {
  changes.push(performance.now());
  try {
    history[isNewEntry ? "pushState" : "replaceState"](null, "", url);
  } catch (error) {
    console.warn("The address was not changed, and will be tried again.", error);
  }
}

// After Back or Forward, the browser's address is the wanted one.
addEventListener("popstate", () => wanted = null);

/** The browser's storage for small settings, which a frame or a strict browser may refuse. */

/** @param {(storage: Storage) => unknown} use */
export function withStorage(use) {
  try {
    return use(localStorage);
  } catch (error) {
    console.warn("A setting will last only until the page is left.", error);
    return null;
  }
}

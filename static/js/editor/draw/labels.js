/** The text on an arrow: `a, b`, or `a/0, b/1` with outputs. Quotes hold any other symbol. */

/** @typedef {import("./model.js").Label} Label */

const PART = String.raw`"(?:[^"\\]|\\.)*"`;
const ITEM = new RegExp(`(?:${PART}|[^,])+`, "g");
const WITH_OUTPUT = new RegExp(`^\\s*(${PART}|[^/]*)\\s*/(.*)$`);

/** @param {string} text */
function spell(text) {
  return /[,/"]|^\s|\s$|^[ελ]$/.test(text) ? JSON.stringify(text) : text || "ε";
}

/** @param {string} spelled */
export function unspell(spelled) {
  const text = spelled.trim().normalize();
  try {
    return text.startsWith('"') ? String(JSON.parse(text)) : /^([ελ]|eps)$/.test(text) ? "" : text;
  } catch {
    return text;
  }
}

/**
 * @param {Label[]} labels
 * @param {boolean} outputs
 */
export function writeLabels(labels, outputs) {
  /** @param {Label} label */
  const write = ({ symbol, output }) =>
    spell(symbol) + (outputs && output !== null ? `/${spell(output)}` : "");
  return labels.map(write).join(", ");
}

/**
 * In `a, b/1` both symbols get the output.
 * @param {string} text
 * @param {boolean} outputs
 * @returns {Label[]}
 */
export function readLabels(text, outputs) {
  const items = (text.match(ITEM) ?? [text]).filter((item) => item.trim());
  /** @type {string | null} */
  let output = null;
  const labels = items.reverse().map((item) => {
    const parts = outputs ? item.match(WITH_OUTPUT) : null;
    output = parts ? unspell(parts[2]) : output;
    return { symbol: unspell(parts?.[1] ?? item), output };
  });
  return [...new Map(labels.reverse().map((label) => [JSON.stringify(label), label])).values()];
}

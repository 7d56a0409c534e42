/** The text on an arrow: `a, b`, or `a/0, b/1` with outputs. Quotes hold any other symbol. */

import { one } from "../../dom.js";

/** @typedef {import("./model.js").Label} Label */

const PART = String.raw`"(?:[^"\\]|\\.)*"`;
const ITEM = new RegExp(`(?:${PART}|[^,])+`, "g");
const WITH_OUTPUT = new RegExp(`^\\s*(${PART}|[^/]*)\\s*/(.*)$`);

/**
 * Whether a text is one of the spellings of ε that the server lists on the drawing.
 * @param {string} text
 */
function isEmptyWord(text) {
  const spellings = one("[data-empty-word]").dataset.emptyWord?.split(" ") ?? [];
  return spellings.includes(text) || spellings.includes(text.toLowerCase());
}

/** @param {string} text */
function spell(text) {
  return /[,/"]|^\s|\s$/.test(text) || isEmptyWord(text) ? JSON.stringify(text) : text || "ε";
}

/** @param {string} spelled */
export function unspell(spelled) {
  const text = spelled.trim().normalize();
  try {
    return text.startsWith('"') ? String(JSON.parse(text)) : isEmptyWord(text) ? "" : text;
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

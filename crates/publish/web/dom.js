// Making elements and sentences. All text goes in as text nodes, so none of it can become markup.

import { matter } from "./book.js";

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | undefined>} attributes
 * @param {Child[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(name, String(value));
  }
  for (const child of children) {
    if (child) node.append(child);
  }
  return node;
}

/**
 * Returns one of the template's elements.
 * @template {HTMLElement} Type
 * @param {string} id
 * @param {new () => Type} type
 */
export function byId(id, type) {
  const node = document.getElementById(id);
  if (!(node instanceof type)) throw new Error(`index.html has no ${type.name} with the id "${id}"`);
  return node;
}

/**
 * Returns an entry of the words, with `values` in its placeholders.
 * @param {string} key
 * @param {Record<string, unknown>} values
 */
export function say(key, values = {}) {
  return matter.words[key].replace(/\{(\w+)(?::\w+)?\}/g, (whole, name) => String(values[name] ?? whole));
}

/**
 * Writes a number with a true minus sign.
 * @param {unknown} number
 */
export function signed(number) {
  return String(number).replace("-", "−");
}

const RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹";
const LOWERED = "₋₀₁₂₃₄₅₆₇₈₉";
/** The pieces of a formula that are set in a way of their own: small figures, functions and letters. */
const IN_FORMULA = /([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+|[₀-₉]+|\b(?:sin|cos|tan|lg)\b|[A-Za-zα-ω])/;
/** In a sentence, only a letter with an index, after a Greek one, or that names an axis is a symbol. */
const IN_SENTENCE = /([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+|[₀-₉]+|[A-Za-zα-ω](?=[₀-₉])|(?<=[Δδσε])[xy]|\b[xy]\b|[δσε])/;

/**
 * @param {string} text
 * @param {RegExp} special
 */
function typeset(text, special) {
  const set = (/** @type {string} */ piece) => {
    const figures = [RAISED, LOWERED].find((small) => small.includes(piece[0]));
    if (figures) {
      const plain = [...piece].map((figure) => "−0123456789"[figures.indexOf(figure)]).join("");
      return element(figures === RAISED ? "sup" : "sub", {}, plain);
    }
    const own = matter.symbols[piece] ?? piece;
    return piece.length === 1 ? element("i", {}, own) : own;
  };
  return element("span", {}, ...text.split(special).map((piece, index) => (index % 2 ? set(piece) : piece)));
}

/**
 * Sets a symbol such as `δm₁` as the book does.
 * @param {string} text
 */
export function formula(text) {
  return typeset(text, IN_FORMULA);
}

/**
 * Sets a sentence that may have symbols in it.
 * @param {string} text
 */
export function sentence(text) {
  return typeset(text, IN_SENTENCE);
}

/**
 * Wraps a table that may be wider than a small screen, so that the keyboard can scroll it too.
 * @param {HTMLElement} table
 */
export function scrolling(table) {
  return element("div", { class: "scrolling" }, table);
}

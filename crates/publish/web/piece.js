// One ruled table of a page, as the book prints it.

import { book, cellValue, lineOf, matter } from "./book.js";
import { byId, element, formula, say, sentence, signed } from "./dom.js";

/** @import { Address, Piece } from "./data.d.ts" */

/**
 * Returns a name for an address, by which its cell can be found on the screen.
 * @param {Address} address
 */
function nameOf(address) {
  return "table" in address
    ? `cell-${address.table}-${address.row}-${address.column}`
    : `entry-${address.critical}-${address.entry}`;
}

const wrongCells = new Map(matter.wrong.map(({ address, finding }) => [nameOf(address), finding]));

/**
 * Returns the addresses of what stands on a `line` of `piece`, in its column at `index`. There are several in
 * a column that critical tables share.
 * @param {Piece} piece
 * @param {number} line
 * @param {number} index
 * @returns {Address[]}
 */
function addressesOn(piece, line, index) {
  if (piece.kind === "steps") {
    const runs = index < piece.runs.length ? [piece.runs[index]] : piece.runs;
    return runs.map(({ critical, from }) => ({ critical, entry: from + line }));
  }
  const { table, from } = piece;
  if (piece.kind === "rows") return [{ table, row: from + line, column: piece.columns[index] }];
  const row = from + line * piece.across + Math.max(index - 1, 0);
  return [{ table, row, column: index ? piece.column : book.tables[table].keys - 2 }];
}

/**
 * Returns the sentences that explain a column: what it holds, and how its cells are to be read.
 * @param {Piece} piece
 * @param {number} index
 */
function explanationOf(piece, index) {
  const [address] = addressesOn(piece, 0, index);
  const { symbol, scale } = piece.printed[index];
  const sentences = [];
  if ("table" in address) {
    const column = book.tables[address.table].columns[address.column];
    sentences.push(say("web.tables.meaning", column.text));
    if (column.dropsDigits) sentences.push(say("web.tables.dropped"));
  } else {
    const { key } = book.critical[address.critical];
    const name = index === piece.printed.length - 1 ? key : key === "d_dy0" ? "past_row" : "offset";
    sentences.push(say("web.tables.meaning", { symbol, meaning: say(`web.critical.${name}`) }));
    sentences.push(say("web.critical.rule"));
  }
  const [, sign, power] = scale.match(/^([+−±]?)(10⁻.+)?/) ?? [];
  if (power) sentences.push(say("web.tables.power", { power }));
  if (sign) sentences.push(say(sign === "±" ? "web.tables.own_signs" : "web.tables.sign", { sign }));
  return sentences;
}

/**
 * Shows the `sentences` below a column's `heading`, until that loses the focus.
 * @param {HTMLElement} heading
 * @param {string[]} sentences
 */
function showExplanation(heading, sentences) {
  const note = byId("explanation", HTMLElement);
  note.replaceChildren(...sentences.map((text) => element("p", {}, sentence(text))));
  note.hidden = false;
  const { left, bottom } = heading.getBoundingClientRect();
  const furthest = document.documentElement.clientWidth - note.offsetWidth - 8;
  note.style.left = `${Math.max(8, Math.min(left, furthest))}px`;
  note.style.top = `${bottom + window.scrollY + 4}px`;
}

export function hideExplanation() {
  byId("explanation", HTMLElement).hidden = true;
}

/**
 * @param {Piece} piece
 * @param {number} index
 */
function headingOf(piece, index) {
  const { caption, symbol, scale, text } = piece.printed[index];
  const [afterScale, ...more] = text;
  const below = [scale + afterScale, ...more].map((line) => element("small", {}, sentence(line)));
  const above = piece.printed[0].caption !== undefined && element("small", {}, caption);
  const sentences = explanationOf(piece, index);
  const button = element("button", { type: "button", title: sentences.join(" ") }, above, formula(symbol), ...below);
  for (const event of ["focus", "click"]) {
    button.addEventListener(event, () => showExplanation(button, sentences));
  }
  button.addEventListener("blur", hideExplanation);
  return element("th", { scope: "col" }, button);
}

/**
 * Returns the figures that a cell lacks beside the `longest` of its column. They stand unseen before it, so
 * that the column is centred as a whole and its last digits line up.
 * @param {string} text
 * @param {string} longest
 */
function paddingOf(text, longest) {
  const start = /^[+−]/.test(text) && /^[+−]/.test(longest) ? 1 : 0;
  return longest.slice(start, start + longest.length - text.length) || undefined;
}

/**
 * Returns a cell's whole value, for a reader who points at its shortened form.
 * @param {Address} address
 */
function inFull(address) {
  if (!("table" in address)) return undefined;
  const { columns, keys } = book.tables[address.table];
  const { text, dropsDigits } = columns[address.column];
  if (!dropsDigits) return undefined;
  const value = cellValue(address);
  return `${text.symbol} = ${signed(address.column < keys ? value.trimmed() : value)}`;
}

/**
 * Sets a piece. With `only`, it has just the groups of lines in which those numbers stand.
 * @param {Piece} piece
 * @param {string} label What a screen reader calls the table.
 * @param {Address[]} [only]
 */
export function ruledTable(piece, label, only) {
  const columns = piece.printed.map(({ cells }) => cells.split(/[|;]/));
  const longest = columns.map((cells) => cells.reduce((most, cell) => (cell.length > most.length ? cell : most)));
  const hasKeys = piece.kind !== "rows" || piece.columns[0] === 0;
  /** @type {(line: number, index: number) => HTMLElement} */
  const cellOn = (line, index) => {
    const addresses = addressesOn(piece, line, index);
    const names = addresses.map(nameOf);
    const figures = columns[index][line] ?? "";
    const finding = names.map((name) => wrongCells.get(name)).find(Boolean);
    const attributes = {
      "data-at": names.join(" "),
      "data-padding": paddingOf(figures, longest[index]),
      class: finding && "wrong",
      title: finding,
    };
    const isKey = index === 0 && hasKeys;
    const cell = element(isKey ? "th" : "td", isKey ? { scope: "row", ...attributes } : attributes, figures);
    cell.onpointerenter = () => {
      cell.title = finding ?? inFull(addresses[0]) ?? "";
    };
    return cell;
  };

  const wanted = only?.map((address) => lineOf(piece, address));
  const groups = [];
  let start = 0;
  for (const group of piece.printed[0].cells.split(";")) {
    const lines = group.split("|").map((_, line) => start + line);
    start += lines.length;
    if (wanted && !lines.some((line) => wanted.includes(line))) continue;
    const rows = lines.map((line) => element("tr", {}, ...columns.map((_, index) => cellOn(line, index))));
    groups.push(element("tbody", {}, ...rows));
  }

  const { caption, note } = piece.text;
  const table = element(
    "table",
    {
      class: `ruled ${piece.kind}${caption === null ? "" : " captioned"}`,
      "aria-label": [label, caption].filter(Boolean).join(", "),
    },
    caption !== null && element("caption", {}, sentence(caption)),
    element("thead", {}, element("tr", {}, ...columns.map((_, index) => headingOf(piece, index)))),
    ...groups,
  );
  return element("div", { class: "piece" }, table, note !== null && element("p", { class: "aside" }, note));
}

/**
 * Highlights the cells with these `addresses` within `area`, and no others. Returns those cells.
 * @param {HTMLElement} area
 * @param {Address[]} addresses
 * @param {string} style The class of the highlight.
 */
export function highlight(area, addresses, style) {
  for (const cell of area.querySelectorAll(`.${style}`)) cell.classList.remove(style);
  const taken = addresses.filter((address) => !("isBefore" in address && address.isBefore));
  const selector = taken.map((address) => `[data-at~="${nameOf(address)}"]`).join();
  const cells = selector ? [...area.querySelectorAll(selector)] : [];
  for (const cell of cells) cell.classList.add(style);
  return cells;
}

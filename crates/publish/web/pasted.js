// Many points at once: two columns pasted from a spreadsheet, and their results copied back.

import { matter } from "./book.js";
import { byId, element, say, sentence } from "./dom.js";
import { cellsOf, readCoordinate, showsDecimalComma } from "./typed.js";
import { workPoint } from "./work.js";

/** @import { Route } from "./work.js" */

/** More lines are refused, since working them would keep the page busy for too long. */
const MOST_LINES = 20_000;
/** The page lists so many results. All of them are copied. */
const MOST_LISTED = 500;

/**
 * @typedef {object} PastedLine
 * @property {string[]} given
 * @property {string[]} result Empty if there is none.
 * @property {string} [refusal]
 */

/** The results as a spreadsheet takes them, with a line for each line that was pasted. */
let resultsToCopy = "";

/**
 * @param {string[]} cells
 * @param {Route} route
 * @param {boolean} hasComma
 * @returns {PastedLine}
 */
function workLine(cells, route, hasComma) {
  const numbers = cells.map((cell) => readCoordinate(cell, hasComma));
  // A name may stand first. A third number could be a point's own or its height, so it is not guessed at.
  const isNamed = cells.length === 3 && !numbers[0];
  const [given, [x, y]] = isNamed ? [cells.slice(1), numbers.slice(1)] : [cells, numbers];
  if (given.length !== 2) return { given: [cells.join(" ")], result: [], refusal: say("web.pasted.not_two") };
  if (!x || !y) return { given, result: [], refusal: say("web.worksheet.no_number", { text: given[x ? 1 : 0] }) };
  const worked = workPoint([x, y], route);
  if (typeof worked === "string") return { given, result: [], refusal: worked };
  const written = worked.forward.result.map((number) => String(number).replace(".", hasComma ? "," : "."));
  return { given, result: written };
}

/**
 * Works every pasted line by this `route`, and lists the results.
 * @param {Route} route
 */
export function workPasted(route) {
  const text = byId("pasted", HTMLTextAreaElement).value.trimEnd();
  const lines = text ? text.split(/\r?\n/) : [];
  const isTooLong = lines.length > MOST_LINES;
  const rows = isTooLong ? [] : lines.map(cellsOf);
  const hasComma = showsDecimalComma(rows.flatMap((cells) => cells.slice(-2))) ?? matter.hasDecimalComma;
  /** @type {(cells: string[], index: number) => PastedLine} */
  const lineFor = (cells, index) => {
    if (cells.length === 0) return { given: [], result: [] };
    const isHeading = index === 0 && cells.length > 1 && !cells.some((cell) => /\d{3}|^[-+\d]/.test(cell));
    return isHeading ? { given: [], result: ["x2", "y2"] } : workLine(cells, route, hasComma);
  };
  const worked = rows.map(lineFor);
  resultsToCopy = worked.map(({ result: [x = "", y = ""] }) => `${x}\t${y}\n`).join("");

  const points = [...worked.entries()].filter(([, { given }]) => given.length > 0);
  const refused = points.filter(([, { refusal }]) => refusal);
  // The lines without a result matter most, so they are listed wherever they stand.
  const listed = new Map([...points.slice(0, MOST_LISTED), ...refused.slice(0, MOST_LISTED)]);
  byId("pasted-rows", HTMLElement).replaceChildren(...[...listed].map(([index, line]) => resultRow(index + 1, line)));
  byId("pasted-results", HTMLElement).hidden = points.length === 0;
  byId("copy", HTMLButtonElement).disabled = points.length === refused.length;
  const status = [
    isTooLong && say("web.pasted.too_many", { n: MOST_LINES }),
    points.length > 0 && say("web.pasted.count", { worked: points.length - refused.length, refused: refused.length }),
    points.length > listed.size && say("web.pasted.not_all_listed"),
  ];
  byId("pasted-status", HTMLElement).textContent = status.filter(Boolean).join(" ");
}

/**
 * @param {number} number
 * @param {PastedLine} line
 */
function resultRow(number, { given, result, refusal }) {
  return element(
    "tr",
    {},
    element("th", { scope: "row", class: "number" }, String(number)),
    ...given.map((text) => element("td", { class: "number", colspan: 3 - given.length }, text)),
    ...result.map((text) => element("td", { class: "number" }, text)),
    refusal && element("td", { colspan: 2, class: "refusal" }, sentence(refusal)),
  );
}

/** Copies by a `copy` event, since browsers withhold `navigator.clipboard` from a page on a plain intranet. */
export function copyResults() {
  const fill = (/** @type {ClipboardEvent} */ event) => {
    event.clipboardData?.setData("text/plain", resultsToCopy);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  byId("pasted-status", HTMLElement).textContent = say(isCopied ? "web.pasted.copied" : "web.pasted.not_copied");
}

// The view of the worksheet: a form whose fields are those of the address, and the steps for its point.

import { book, claims, isOn, lineOf, linkTo, matter, pageOf, piecesOf } from "./book.js";
import { Decimal } from "./decimal.js";
import { byId, element, formula, say, scrolling, sentence, signed } from "./dom.js";
import { copyResults, workPasted } from "./pasted.js";
import { highlight, ruledTable } from "./piece.js";
import { cellsOf, readCoordinate } from "./typed.js";
import { workPoint } from "./work.js";

/** @import { Address, Page } from "./data.d.ts" */
/** @import { Point, Step } from "./steps.js" */
/** @import { Pass, Route, Worked } from "./work.js" */

/** A constant with this many decimals is mostly zeros, and is given as its page has it. */
const MANY_DECIMALS = 13;

function pointForm() {
  return byId("point", HTMLFormElement);
}

/** Returns the form's fields as a query, without the choices that have their usual values. */
function queryOfForm() {
  const fields = [...pointForm().querySelectorAll("input")].filter(
    (field) => field.type === "text" || (field.checked && (field.name === "to" || !field.defaultChecked)),
  );
  return new URLSearchParams(fields.map(({ name, value }) => [name, value.trim()]));
}

/**
 * @param {URLSearchParams} query
 * @returns {Route}
 */
function routeIn(query) {
  return {
    part: Number(query.get("part") ?? 1),
    goesEast: query.get("to") !== "west",
    bySigmaForm: query.has("form"),
    inGrid: !query.has("grid"),
    hemisphere: query.get("hemisphere") ?? "",
  };
}

/** @param {Decimal | null} value */
function valueOfStep(value) {
  if (!value) return "—";
  if (value.decimals < MANY_DECIMALS) return signed(value);
  return element("span", {}, `${signed(value.units)} × 10`, element("sup", {}, `−${value.decimals}`));
}

/**
 * Returns the page of each number that a pass reads. All are sought on the spread of the first.
 * @param {Pass} pass
 */
function pagesOf({ steps }) {
  /** @type {Map<Address, Page | undefined>} */
  const pages = new Map();
  let near;
  for (const { reads } of steps.filter((step) => step.reads.length > 0)) {
    const cited = pageOf(reads[0], near);
    near ??= cited?.number;
    // The next row may repeat on the next page, but the reader takes it from this one.
    for (const address of reads) pages.set(address, cited && isOn(cited, address) ? cited : pageOf(address, near));
  }
  return pages;
}

/**
 * @param {Step | undefined} step
 * @param {Map<Address, Page | undefined>} pages
 */
function valueAndPage(step, pages) {
  const page = step && pages.get(step.reads[0])?.number;
  const label = say("web.tables.page", { page });
  const link = step && page && element("a", { href: linkTo(step.reads[0], page), "aria-label": label }, String(page));
  return [
    element("td", { class: "number" }, step && valueOfStep(step.value)),
    element("td", { class: "number" }, link || null),
  ];
}

/**
 * Lists the steps there and back. Pointing at one shows the cells that it reads.
 * @param {Pass} forward
 * @param {Pass | null} back
 */
function listSteps(forward, back) {
  const [pagesThere, pagesBack] = [forward, back].map((pass) => (pass ? pagesOf(pass) : new Map()));
  const rowFor = (/** @type {Step} */ step, /** @type {number} */ index) => {
    const stepBack = back?.steps[index];
    // The two ways may take different forms, or read tables with different symbols.
    const symbols = new Set([step.symbol, stepBack?.symbol ?? step.symbol]);
    const row = element(
      "tr",
      {},
      element("td", { class: "number" }, String(index + 1)),
      element("th", { scope: "row" }, formula([...symbols].join(", "))),
      ...valueAndPage(step, pagesThere),
      ...valueAndPage(stepBack, pagesBack),
    );
    for (const event of ["pointerenter", "focusin"]) {
      row.addEventListener(event, () => highlight(byId("excerpts", HTMLElement), step.reads, "sought"));
    }
    return row;
  };
  byId("steps", HTMLElement).replaceChildren(...forward.steps.map(rowFor));
  showExcerpts(pagesThere);
}

/**
 * Lists the results of both ways below the steps of a transfer, which end without the sign and the false origin.
 * @param {Pass} forward
 * @param {Pass | null} back
 */
function listResults(forward, back) {
  const rowFor = (/** @type {string} */ symbol, /** @type {number} */ axis) => {
    const cells = [forward, back].flatMap((pass) => [
      element("td", { class: "number" }, pass && signed(pass.result[axis])),
      element("td"),
    ]);
    return element("tr", {}, element("td"), element("th", { scope: "row" }, formula(symbol)), ...cells);
  };
  byId("results", HTMLElement).replaceChildren(...["x₂", "y₂"].map(rowFor));
}

/**
 * Shows the lines of the book that a pass reads, with its cells highlighted.
 * @param {Map<Address, Page | undefined>} pages
 */
function showExcerpts(pages) {
  const excerptOf = (/** @type {Page} */ page) => {
    const reads = [...pages.keys()].filter((address) => pages.get(address) === page);
    const label = say("web.tables.page", { page: page.number });
    const pieces = piecesOf(page).filter((piece) => reads.some((address) => lineOf(piece, address) >= 0));
    return element(
      "figure",
      {},
      element("figcaption", {}, element("a", { href: linkTo(reads[0], page.number) }, label)),
      element("div", { class: "band" }, ...pieces.map((piece) => scrolling(ruledTable(piece, label, reads)))),
    );
  };
  const area = byId("excerpts", HTMLElement);
  area.replaceChildren(...[...new Set(pages.values())].flatMap((page) => (page ? [excerptOf(page)] : [])));
  highlight(area, [...pages.keys()], "marked");
}

/**
 * Says how far the check back ends from the start.
 * @param {Point} start
 * @param {Pass | null} back
 * @param {number} part
 */
function closureOf(start, back, part) {
  if (!back) return say("worksheet.no_way_back");
  const metres = book.method?.kind === "lattice" ? book.method.parts[part - 1].unitMetres : "1";
  const millimetres = Decimal.parse(metres).times(new Decimal(1000));
  const [x, y] = back.result.map((end, axis) => signed(end.minus(start[axis]).times(millimetres).round(2)));
  return say("worksheet.closure", { x, y });
}

/**
 * Says what is proved of the table, and what the check found if this is one of the points of its map.
 * @param {URLSearchParams} query
 * @param {number} part
 */
function accuracyOf(query, part) {
  const bounds = claims.bounds[part - 1];
  const places = matter.maps.flatMap((map) => map.places.flat());
  const asked = String(query);
  const error = places.find((place) => place?.[1] === asked)?.[0];
  return [
    bounds ? say("web.worksheet.bound", { x: bounds[0], y: bounds[1] }) : say("web.worksheet.no_bound"),
    ...(error ? [say("web.worksheet.worst_here", { error })] : []),
  ];
}

/** Works the point in the form, and shows its steps or the reason why there are none. */
function workForm() {
  const query = queryOfForm();
  const route = routeIn(query);
  const texts = ["x", "y"].map((name) => query.get(name) ?? "");
  const [x, y] = texts.map((text) => readCoordinate(text, matter.hasDecimalComma));
  const unreadable = texts.find((text, axis) => text && ![x, y][axis]);
  /** @type {Worked | string} */
  let worked = unreadable ? say("web.worksheet.no_number", { text: unreadable }) : "";
  if (x && y) worked = workPoint([x, y], route);

  const served = typeof worked === "string" ? null : worked;
  byId("refusal", HTMLElement).replaceChildren(typeof worked === "string" ? sentence(worked) : "");
  for (const [axis, name] of ["x", "y"].entries()) {
    byId(`${name}2`, HTMLElement).textContent = String(served?.forward.result[axis] ?? "");
    byId(`${name}1`, HTMLElement).ariaInvalid = texts[axis] && ![x, y][axis] ? "true" : null;
  }
  byId("result", HTMLElement).hidden = !served;
  byId("working", HTMLElement).hidden = !served;
  if (!served || !x || !y) return;
  const back = served.back();
  listSteps(served.forward, back);
  if (book.method?.kind === "transfer") listResults(served.forward, back);
  const paragraphs = (/** @type {string[]} */ texts) => texts.map((text) => element("p", {}, sentence(text)));
  byId("accuracy", HTMLElement).replaceChildren(...paragraphs(accuracyOf(query, route.part)));
  byId("remarks", HTMLElement).replaceChildren(...paragraphs([closureOf([x, y], back, route.part), ...served.remarks]));
}

/**
 * Shares a whole point that is pasted into one field between the two.
 * @param {ClipboardEvent} event
 */
function splitPastedPoint(event) {
  const text = event.clipboardData?.getData("text/plain").trim() ?? "";
  const cells = cellsOf(text);
  const isCoordinate = (/** @type {string} */ cell) => readCoordinate(cell, true) !== null;
  if (cells.length !== 2 || isCoordinate(text) || !cells.every(isCoordinate)) return;
  event.preventDefault();
  [byId("x1", HTMLInputElement).value, byId("y1", HTMLInputElement).value] = cells;
  pointForm().dispatchEvent(new Event("input"));
}

export function prepareWorksheet() {
  const workAllPasted = () => workPasted(routeIn(queryOfForm()));
  pointForm().addEventListener("input", ({ target: field }) => {
    history.replaceState(null, "", `#worksheet?${queryOfForm()}`);
    workForm();
    if (field instanceof HTMLInputElement && field.type !== "text") workAllPasted();
  });
  pointForm().addEventListener("paste", splitPastedPoint);
  pointForm().addEventListener("submit", (event) => event.preventDefault());
  byId("pasted", HTMLElement).addEventListener("input", workAllPasted);
  byId("copy", HTMLElement).addEventListener("click", copyResults);
}

/** @param {URLSearchParams} asked */
export function showWorksheet(asked) {
  const query = String(asked) ? asked : new URLSearchParams(matter.example);
  pointForm().reset();
  for (const field of pointForm().querySelectorAll("input")) {
    const value = query.get(field.name);
    if (field.type === "text") field.value = value ?? "";
    else if (field.value === value?.toLowerCase()) field.checked = true;
  }
  workForm();
  workPasted(routeIn(queryOfForm()));
}

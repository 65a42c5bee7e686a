// The view of the tables. Every spread has its place in one long column, and only those near the screen are set.

import { addressIn, book, isOn, pageOf } from "./book.js";
import { byId, element, say, scrolling, sentence } from "./dom.js";
import { highlight, ruledTable } from "./piece.js";
import { findRow } from "./search.js";

/** @import { Address, Page } from "./data.d.ts" */

const shelf = byId("spreads", HTMLElement);
const finder = byId("finder", HTMLFormElement);
const partChoice = byId("part", HTMLSelectElement);
const sought = byId("sought", HTMLInputElement);
const findStatus = byId("found", HTMLElement);

/**
 * The facing pages of each spread, by the element that keeps its place.
 * @type {Map<Element, Page[]>}
 */
const spreads = new Map();

/**
 * The spread that the address names, and the number on it, if any.
 * @type {{ spread?: Element, address?: Address }}
 */
let target = {};

/** The address that the view has last followed or written. */
let shownAddress = "";

/** @param {Page} page */
function printedPage({ number, bands, text }) {
  const label = say("web.tables.page", { page: number });
  const head = element(
    "header",
    {},
    element("h3", {}, element("a", { href: `#tables?page=${number}`, "aria-label": label }, String(number))),
    ...[text.range, ...text.ground].map(sentence),
    element("span", { class: "name" }, text.name),
  );
  const band = (/** @type {Page["bands"][0]} */ { main, strips, scale }) => {
    const beside = strips.map((strip) => element("div", {}, ...strip.map((small) => ruledTable(small, label))));
    return element(
      "div",
      { class: "band", style: `--scale: ${scale ?? 1}` },
      main && scrolling(ruledTable(main, label)),
      beside.length > 0 && element("div", { class: "strips" }, ...beside),
    );
  };
  const side = number % 2 ? "recto" : "verso";
  return element("article", { class: `page ${side}`, id: `page-${number}` }, head, ...bands.map(band));
}

/**
 * Highlights the number that the address names, and the whole of its row on both pages.
 * @param {HTMLElement} spread
 */
function markTarget(spread) {
  const { address } = target;
  const columns = address && "table" in address ? book.tables[address.table].columns : [];
  const inRow = address ? [address, ...columns.map((_, column) => ({ ...address, column }))] : [];
  highlight(spread, inRow, "marked");
  return address ? highlight(spread, [address], "sought") : [];
}

/** @param {Element} spread */
function fillSpread(spread) {
  if (spread.hasChildNodes() || !(spread instanceof HTMLElement)) return;
  const { bottom } = spread.getBoundingClientRect();
  spread.append(...(spreads.get(spread) ?? []).map(printedPage));
  spread.style.height = "";
  // The room that was kept for a spread is only an estimate, and what the reader sees below it must stay in place.
  if (bottom < innerHeight / 2 && spread !== target.spread) scrollBy(0, spread.getBoundingClientRect().bottom - bottom);
  if (spread === target.spread) markTarget(spread);
}

/** @param {Element} spread */
function emptySpread(spread) {
  if (!(spread instanceof HTMLElement) || !spread.hasChildNodes() || spread.contains(document.activeElement)) return;
  // While another view is shown, a spread has no height to keep.
  const { height } = spread.getBoundingClientRect();
  spread.style.height = height ? `${height}px` : "";
  spread.replaceChildren();
}

/**
 * Makes `spread` the one that is printed, and names its pages beside the search.
 * @param {Element} spread
 */
function setCurrent(spread) {
  const pages = spreads.get(spread) ?? [];
  shelf.querySelector(".current")?.classList.remove("current");
  spread.classList.add("current");
  partChoice.value = String(pages[0].part);
  const page = pages.map(({ number }) => number).join("–");
  byId("folio", HTMLElement).textContent = say("web.tables.page", { page });
}

/** Keeps the address on the spread that the reader has scrolled to. */
function followScrolling() {
  // A link may have changed the address a moment ago, and its view is still to be shown.
  if (!shelf.offsetParent || location.hash !== shownAddress) return;
  const spread = [...shelf.children].find((each) => each.getBoundingClientRect().bottom > innerHeight / 4);
  if (!spread || spread.classList.contains("current")) return;
  const mark = target.spread?.querySelector(".sought")?.getBoundingClientRect();
  if (mark && mark.top > 0 && mark.top < innerHeight) return;
  setCurrent(spread);
  history.replaceState(null, "", `#tables?page=${spreads.get(spread)?.[0].number}`);
  shownAddress = location.hash;
}

export function prepareTables() {
  const near = new IntersectionObserver(
    (changes) => {
      for (const change of changes) (change.isIntersecting ? fillSpread : emptySpread)(change.target);
    },
    { rootMargin: "30% 0px" },
  );
  /** @type {Page[]} */
  let facing = [];
  for (const page of book.pages) {
    if (page.number % 2 === 0 || facing[0]?.number !== page.number - 1) {
      facing = [];
      const spread = shelf.appendChild(element("div", { class: "spread" }));
      spreads.set(spread, facing);
      near.observe(spread);
    }
    facing.push(page);
  }

  let pause = 0;
  addEventListener("scroll", () => {
    clearTimeout(pause);
    pause = setTimeout(followScrolling, 100);
  });
  shelf.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    sought.focus({ preventScroll: true });
    sought.select();
  });
  partChoice.addEventListener("change", () => {
    location.hash = `tables?part=${partChoice.value}`;
  });
  finder.addEventListener("submit", (event) => {
    event.preventDefault();
    const query = new URLSearchParams({ part: partChoice.value, find: sought.value.trim() });
    history.pushState(null, "", `#tables?${query}`);
    showTables(query);
  });
}

/**
 * Returns the page that a link asks for, and the number on it.
 * @param {URLSearchParams} query
 */
function placeIn(query) {
  const part = query.get("part") === "2" && book.parts.length > 1 ? 2 : 1;
  const text = query.get("find");
  const address = text ? findRow(book.parts[part - 1], text) : addressIn(query);
  const numbered = book.pages.find((page) => String(page.number) === query.get("page"));
  if (address) return { page: numbered && isOn(numbered, address) ? numbered : pageOf(address), address };
  const asksForMore = text || query.has("row") || query.has("page");
  return { page: numbered ?? (asksForMore ? undefined : book.pages.find((page) => page.part === part)) };
}

/** @param {URLSearchParams} query */
export function showTables(query) {
  shownAddress = location.hash;
  const { page, address } = placeIn(query);
  const spread = [...spreads.keys()].find((each) => page && spreads.get(each)?.includes(page));
  sought.value = query.get("find") ?? "";
  findStatus.classList.toggle("refusal", !page);
  if (!page || !(spread instanceof HTMLElement)) {
    const asked = query.get("find") ?? query.get("row") ?? query.get("page");
    findStatus.textContent = say("web.tables.not_found", { text: asked });
    return;
  }
  for (const style of ["marked", "sought"]) highlight(shelf, [], style);
  target = { spread, address };
  fillSpread(spread);
  setCurrent(spread);
  const printed = byId(`page-${page.number}`, HTMLElement);
  const cell = markTarget(spread).find((each) => printed.contains(each));
  const line = cell?.closest("tr");
  findStatus.textContent = "";
  if (cell && line) {
    cell.scrollIntoView({ block: "center", inline: "nearest" });
    line.tabIndex = -1;
    line.focus({ preventScroll: true });
  } else if (page === book.pages[0]) {
    scrollTo(0, 0);
  } else {
    printed.scrollIntoView();
  }
}

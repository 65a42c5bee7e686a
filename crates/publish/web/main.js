// Shows the view that the address names: `#tables`, `#worksheet` or `#report`, each with its own query.

import { book, claims } from "./book.js";
import { byId } from "./dom.js";
import { hideExplanation } from "./piece.js";
import { prepareReport } from "./report.js";
import { prepareTables, showTables } from "./tables.js";
import { prepareWorksheet, showWorksheet } from "./worksheet.js";

/**
 * A view is prepared when it is first shown.
 * @type {Map<string, { prepare?: () => void, show?: (query: URLSearchParams) => void }>}
 */
const views = new Map([
  ["tables", { prepare: prepareTables, show: showTables }],
  ["report", { prepare: prepareReport }],
]);
if (book.method) views.set("worksheet", { prepare: prepareWorksheet, show: showWorksheet });

const bookTitle = document.title;
let shownView = "";

/** @param {HashChangeEvent} [event] */
function followAddress(event) {
  const [asked, query] = location.hash.slice(1).split(/\?(.*)/s);
  const name = views.has(asked) ? asked : claims.passed ? "tables" : "report";
  // A view's tab leads back to where the reader left it.
  const left = new URL(event?.oldURL ?? location.href).hash;
  if (shownView && left.startsWith(`#${shownView}`)) byId(`to-${shownView}`, HTMLAnchorElement).hash = left;

  for (const each of views.keys()) {
    byId(`${each}-view`, HTMLElement).hidden = each !== name;
    byId(`to-${each}`, HTMLElement).ariaCurrent = each === name ? "page" : null;
  }
  byId("finder", HTMLElement).hidden = name !== "tables";
  document.title = `${byId(`to-${name}`, HTMLElement).textContent} · ${bookTitle}`;
  hideExplanation();
  if (shownView && shownView !== name) {
    scrollTo(0, 0);
    byId(`${name}-view`, HTMLElement).focus({ preventScroll: true });
  }
  shownView = name;

  const view = views.get(name) ?? {};
  view.prepare?.();
  view.prepare = undefined;
  view.show?.(new URLSearchParams(query));
}

history.scrollRestoration = "manual";
addEventListener("hashchange", followAddress);
addEventListener("keydown", ({ key }) => key === "Escape" && hideExplanation());
followAddress();

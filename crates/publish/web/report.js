// The parts of the report that lead elsewhere: its wrong cells and its maps. The template has the rest.

import { linkTo, matter } from "./book.js";
import { byId, element, say } from "./dom.js";
import { errorMap } from "./map.js";

/**
 * Turns the text of a table's `cell` into a link.
 * @param {Element} cell
 * @param {string} href
 * @param {string} title
 */
function linkCell(cell, href, title) {
  cell.replaceChildren(element("a", { href, title }, cell.textContent));
}

export function prepareReport() {
  matter.wrong.forEach(({ address, point }, index) => {
    const [, place, , , effect] = byId("wrong-cells", HTMLElement).children[index].children;
    linkCell(place, linkTo(address), say("web.report.to_row"));
    if (point !== null) linkCell(effect, `#worksheet?${point}`, say("web.report.to_point"));
  });
  if (matter.maps.length > 0) byId("maps", HTMLElement).append(...matter.maps.map(errorMap));
}

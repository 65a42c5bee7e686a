// The map of errors in colour. Each of its places is a link to the worst point that the check found there.

import { book } from "./book.js";
import { element, say, sentence, signed } from "./dom.js";

/** @import { ErrorMap, Scale } from "./data.d.ts" */

/** Two ramps that darken evenly, so that they keep their order in grey and for any colour vision. */
const WITHIN_TOLERANCE = ["#f3f0d7", "#cfe3c4", "#9ccbbb", "#63aab8", "#3b82ab", "#2b5791", "#1f2f66"];
const BEYOND_TOLERANCE = ["#f6a04d", "#ec7a38", "#db532d", "#c02f2b", "#9a152e", "#6f0a2d", "#450825"];

/** @type {Record<string, [number, number]>} */
const ARROW_MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * Returns the classes of error, each with its least error and its colour.
 * @param {ErrorMap} map
 */
function classesOf({ limits, toleranceMm }) {
  const starts = [0, ...limits.map(([from]) => from)];
  /** @type {(own: number[], ramp: string[]) => { from: number, colour: string }[]} */
  const coloured = (own, ramp) =>
    own.map((from, index) => ({
      from,
      colour: ramp[Math.round((index * (ramp.length - 1)) / Math.max(own.length - 1, 2))],
    }));
  const within = starts.filter((from) => from < toleranceMm);
  return [...coloured(within, WITHIN_TOLERANCE), ...coloured(starts.slice(within.length), BEYOND_TOLERANCE)];
}

/**
 * @param {Scale} scale
 * @param {"left" | "bottom"} side The side from which the ticks are measured.
 */
function ticksOf({ ticks }, side) {
  const tick = (/** @type {[number, string]} */ [place, text]) => {
    const label = element("span", {}, text);
    label.style[side] = `${100 * place}%`;
    return label;
  };
  return element("div", { class: `ticks from-${side}`, "aria-hidden": "true" }, ...ticks.map(tick));
}

/**
 * Says how large the error of a place is, and where.
 * @param {[string, string]} place
 */
function describePlace([error, query]) {
  const fields = new URLSearchParams(query);
  const [x, y] = ["x", "y"].map((name) => signed(fields.get(name)));
  return say("web.report.place", { error, point: fields.get("find") ?? say("point.in_grid", { x, y }) });
}

/**
 * Lets the arrow keys move among the places, so that the whole map is one stop for the Tab key.
 * @param {HTMLElement} grid
 * @param {(HTMLElement | null)[][]} links
 */
function moveByArrows(grid, links) {
  let stop = links.flat().find(Boolean);
  stop?.setAttribute("tabindex", "0");
  grid.addEventListener("focusin", ({ target: focused }) => {
    stop?.setAttribute("tabindex", "-1");
    if (focused instanceof HTMLElement) stop = focused;
    stop?.setAttribute("tabindex", "0");
  });
  grid.addEventListener("keydown", (event) => {
    const move = ARROW_MOVES[event.key];
    if (!move || !stop) return;
    event.preventDefault();
    let along = links.findIndex((stretch) => stretch.includes(stop ?? null));
    let across = links[along].indexOf(stop);
    do {
      [along, across] = [along + move[0], across + move[1]];
    } while (links[along]?.[across] === null);
    links[along]?.[across]?.focus();
  });
}

/** @param {ErrorMap} map */
export function errorMap(map) {
  const classes = classesOf(map);
  const readout = element("p", { class: "readout", "aria-hidden": "true" });
  const linkFor = (/** @type {[string, string] | null} */ place) => {
    if (!place) return null;
    const [error, query] = place;
    const description = describePlace(place);
    const href = `#${book.method ? "worksheet" : "tables"}?${query}`;
    const link = element("a", { href, tabindex: -1, "aria-label": description });
    link.style.background = (classes.findLast(({ from }) => from < Number(error)) ?? classes[0]).colour;
    for (const event of ["pointerenter", "focus"]) {
      link.addEventListener(event, () => readout.replaceChildren(sentence(description)));
    }
    return link;
  };
  const links = map.places.map((stretch) => stretch.map(linkFor));
  const rows = links[0].map((_, across) => {
    const cells = links.map((stretch) => element("div", { role: "gridcell" }, stretch[across]));
    return element("div", { role: "row" }, ...cells);
  });
  const { name } = book.parts[map.part - 1].text;
  const grid = element("div", { role: "grid", "aria-label": name }, ...rows.reverse());
  moveByArrows(grid, links);

  const legend = classes.map(({ colour }, index) => {
    const swatch = element("span", { class: "swatch" });
    swatch.style.background = colour;
    const label = index ? `> ${map.limits[index - 1][1]}` : `≤ ${map.limits[0][1]}`;
    return element("li", {}, swatch, label);
  });
  return element(
    "figure",
    {},
    element("figcaption", {}, name),
    element(
      "div",
      { class: "map" },
      element("div", { class: "across" }, sentence(map.across.label)),
      ticksOf(map.across, "bottom"),
      grid,
      ticksOf(map.along, "left"),
      element("div", { class: "along" }, sentence(map.along.label)),
    ),
    element("ul", { class: "legend" }, ...legend),
    readout,
  );
}

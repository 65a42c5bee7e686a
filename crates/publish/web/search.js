// Finding the row for a northing or a latitude.

import { book, itemsOf, matter } from "./book.js";
import { cellsOf, readCoordinate, readLatitude } from "./typed.js";

/** @import { Cell, Part } from "./data.d.ts" */

/**
 * Returns the row that serves `wanted`, given the place of each row, or −1 if it lies beyond them all.
 * @param {Part} part
 * @param {string} list
 * @param {number} wanted
 */
function rowFor(part, list, wanted) {
  const places = itemsOf(list).map(Number);
  let [best, least, most, widestGap] = [-1, Infinity, -Infinity, 0];
  places.forEach((place, row) => {
    const isNearer = best < 0 || Math.abs(place - wanted) < Math.abs(places[best] - wanted);
    if (isNearer && (part.takesNearest || place <= wanted)) best = row;
    [least, most] = [Math.min(least, place), Math.max(most, place)];
    widestGap = Math.max(widestGap, Math.abs(place - (places[row - 1] ?? place)));
  });
  const margin = part.takesNearest ? widestGap / 2 : 0;
  return least - margin <= wanted && wanted <= most + margin ? best : -1;
}

/**
 * Returns the table's northings for which one of the grid may stand: a transfer table counts from the equator.
 * @param {number} northing
 */
function fromEquator(northing) {
  if (book.method?.kind !== "transfer") return [northing];
  const origins = book.method.zones?.northings.map(({ falseNorthing }) => Number(falseNorthing)) ?? [];
  return [...origins, 0].map((origin) => Math.abs(northing - origin));
}

/**
 * Returns the first value of the row of `part` that serves the northing or the latitude in `text`.
 * @param {Part} part
 * @param {string} text
 * @returns {Cell | undefined}
 */
export function findRow(part, text) {
  const inSeconds = readLatitude(text);
  const [, digits, unit] = text.trim().match(/^(.*?) ?(km|км|公里|千米|m|м|米)?$/is) ?? [];
  // Of a whole point, the northing comes first.
  const typed = [digits, cellsOf(digits)[0] ?? ""].map((each) => readCoordinate(each, matter.hasDecimalComma));
  const number = Number(typed[0] ?? typed[1] ?? Number.NaN);

  const byLatitude = (/** @type {number} */ seconds) => {
    const rows = [seconds, ...(book.method?.kind === "transfer" ? [-seconds] : [])];
    return rows.map((each) => rowFor(part, part.latitudes, Math.round(each * 1000) / 1000));
  };
  const byNorthing = (/** @type {number} */ northing) =>
    fromEquator(Math.round(northing * 1000) / 1000).map((each) => rowFor(part, part.northings, each));
  const readings = {
    kilometres: () => byNorthing(number * 1000),
    units: () => byNorthing(number),
    degrees: () => byLatitude(number * 3600),
  };
  /** @type {Part["plainNumbers"]} */
  const meanings = unit ? [unit.length > 1 ? "kilometres" : "units"] : part.plainNumbers;
  const rows = inSeconds === null ? meanings.flatMap((meaning) => readings[meaning]()) : byLatitude(inSeconds);
  const row = rows.find((each) => each >= 0);
  return row === undefined ? undefined : { table: part.table, row, column: book.tables[part.table].keys };
}

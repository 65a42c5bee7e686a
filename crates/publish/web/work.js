// One point as a reader has it, in the grid's own coordinates, taken through the tables and back.

import { book } from "./book.js";
import { Decimal, floorQuotient } from "./decimal.js";
import { say, signed } from "./dom.js";
import { workLattice } from "./lattice.js";
import { Recorder, Refusal } from "./steps.js";
import { workTransfer } from "./transfer.js";

/** @import { Zones } from "./data.d.ts" */
/** @import { Point, Step } from "./steps.js" */

/**
 * The choices that `zonetab worksheet` takes as options.
 * @typedef {object} Route
 * @property {number} part 1 for Table I, and 2 for Table II.
 * @property {boolean} goesEast
 * @property {boolean} bySigmaForm
 * @property {boolean} inGrid Whether the point has its false origin and zone prefix.
 * @property {string} hemisphere
 */

/** @typedef {{ steps: Step[], result: Point }} Pass One way through the worksheet. */

/**
 * @typedef {object} Worked
 * @property {Pass} forward
 * @property {() => Pass | null} back Works the check back, unless the result lies outside the table.
 * @property {string[]} remarks What the reader should know of the steps and the result.
 */

/** How a grid writes the points of the zone that is left and of the zone that is entered. */
class Passage {
  /**
   * @param {Zones} zones
   * @param {Decimal} easting
   * @param {Route} route
   */
  constructor(zones, easting, { goesEast, hemisphere }) {
    const { prefixes, prefixUnit, inATurn, northings } = zones;
    const from = prefixes.length > 0 ? Number(floorQuotient(easting.floor(), BigInt(prefixUnit))) : 0;
    if (prefixes.length > 0 && !prefixes.includes(from)) {
      const values = { y: easting, zone: from, first: prefixes[0], last: prefixes.at(-1) };
      throw new Refusal(from > 0 ? "web.transfer.other_zone" : "web.transfer.no_prefix", values);
    }
    // After the last zone comes zone 1.
    const to = from && ((from - 1 + (goesEast ? 1 : inATurn - 1)) % inATurn) + 1;
    const { falseNorthing } = northings.find((each) => each.hemisphere === hemisphere) ?? northings[0];
    /** @type {(zone: number) => Point} */
    const originOf = (zone) => [
      Decimal.parse(falseNorthing),
      Decimal.parse(zones.falseEasting).plus(new Decimal(zone * prefixUnit)),
    ];
    this.source = originOf(from);
    this.target = originOf(to);
    this.isTurned = zones.isTurned;
    this.unlistedZone = to && !prefixes.includes(to) ? to : null;
  }

  /**
   * @param {Point} point
   * @returns {Point}
   */
  turned([x, y]) {
    return this.isTurned ? [x.negated(), y.negated()] : [x, y];
  }

  /** @param {Point} point */
  toTable([x, y]) {
    return this.turned([x.minus(this.source[0]), y.minus(this.source[1])]);
  }

  /**
   * @param {Pass} pass
   * @param {Point} origin
   * @returns {Pass}
   */
  inGrid({ steps, result }, origin) {
    const [x, y] = this.turned(result);
    return { steps, result: [x.plus(origin[0]), y.plus(origin[1])] };
  }
}

/**
 * @param {Point} point
 * @param {Route} route
 * @param {boolean} isMirrored Whether the point is worked as its image north of the equator.
 * @returns {Pass}
 */
function onePass([x, y], route, isMirrored) {
  const { method } = book;
  const recorder = new Recorder();
  const flip = (/** @type {Decimal} */ northing) => (isMirrored ? northing.negated() : northing);
  if (!method) throw new Error("this kind of volume has no live worksheet");
  const [x2, y2] =
    method.kind === "lattice"
      ? workLattice(method, [x, y], route.part, recorder)
      : workTransfer(method, [flip(x), y], route, recorder);
  return { steps: recorder.steps, result: [flip(x2), y2] };
}

/**
 * Returns the route that takes a result back.
 * @param {Route} route
 */
function reversed(route) {
  return book.method?.kind === "lattice" ? { ...route, part: 3 - route.part } : { ...route, goesEast: !route.goesEast };
}

/**
 * Returns what `work` gives, or the refusal that it throws.
 * @template Result
 * @param {() => Result} work
 */
function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/**
 * @param {Point} given
 * @param {Route} route
 * @returns {Worked}
 */
function workOrThrow(given, route) {
  const transfer = book.method?.kind === "transfer" ? book.method : null;
  const passage = transfer?.zones && route.inGrid ? new Passage(transfer.zones, given[1], route) : null;
  const point = passage?.toTable(given) ?? given;
  const isMirrored = point[0].isNegative() && transfer?.isMirrored === true;
  const forward = onePass(point, route, isMirrored);

  const remarks = [];
  if (passage) remarks.push(say(isMirrored ? "zones.steps_in_south" : "zones.steps"));
  else if (isMirrored) remarks.push(say("worksheet.mirrored"));
  if (passage?.unlistedZone) remarks.push(say("web.transfer.unlisted", { zone: passage.unlistedZone }));
  const back = () => {
    const pass = attempt(() => onePass(forward.result, reversed(route), isMirrored));
    return pass instanceof Refusal ? null : (passage?.inGrid(pass, passage.source) ?? pass);
  };
  return { forward: passage?.inGrid(forward, passage.target) ?? forward, back, remarks };
}

/**
 * Works a point. If the tables do not serve it, returns the reason, with the slip that most likely caused it.
 * @param {Point} point
 * @param {Route} route
 * @returns {Worked | string}
 */
export function workPoint(point, route) {
  const worked = attempt(() => workOrThrow(point, route));
  if (!(worked instanceof Refusal)) return worked;
  /** @type {[string, Point, Route][]} */
  const slips = [
    [`web.${book.method?.kind}.other_way`, point, reversed(route)],
    ["web.worksheet.swapped", [point[1], point[0]], route],
    ["web.transfer.other_origin", point, { ...route, inGrid: !route.inGrid }],
  ];
  const slip = slips.find(([, other, way]) => !(attempt(() => workOrThrow(other, way)) instanceof Refusal));
  const values = Object.fromEntries(Object.entries(worked.values).map(([name, value]) => [name, signed(value)]));
  return [say(worked.key, values), ...(slip ? [say(slip[0])] : [])].join(" ");
}

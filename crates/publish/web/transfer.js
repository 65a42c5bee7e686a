// The worksheets of a transfer volume, for Table I and Table II.
//
// This follows `kinds/transfer/worksheet.rs` of zonetab-tables, and `make validate` compares every step of the two.
// Δx = x₁ − x₀ and Δy = ±y₁ − y₀. Each product is rounded to the last place of what it is added to.

import { book, cellAt, cellValue, lookUp } from "./book.js";
import { Decimal } from "./decimal.js";
import { Refusal } from "./steps.js";

/** @import { Address, TransferMethod, TransferTable } from "./data.d.ts" */
/** @import { Point, Recorder } from "./steps.js" */

/** @typedef {{ value: Decimal, reads: Address[] }} Reading A value, and the numbers that it comes from. */

/** The letters of the constants for x and for y. */
const SERIES = [
  { axis: "x", constant: "m" },
  { axis: "y", constant: "n" },
];
/** The book works each product for y before the one for x. */
const BOOK_ORDER = [1, 0];

/**
 * Refuses a distance that lies outside the table.
 * @param {string} symbol
 * @param {Decimal} value
 * @param {Decimal} least
 * @param {Decimal} most
 */
function requireWithin(symbol, value, least, most) {
  if (!least.exceeds(value) && !value.exceeds(most)) return;
  const [from, to] = [least, most].map((metres) => metres.shifted(3).round(3).trimmed());
  throw new Refusal("web.transfer.outside", { symbol, value, from, to });
}

/** A northing, as a row of Table I or II and the distance past that row. */
class PastRow {
  /**
   * @param {TransferTable} rows
   * @param {Decimal} x
   */
  constructor(rows, x) {
    const lastInterval = (rows.to - rows.from) / rows.step - 1;
    this.rows = rows;
    this.row = Math.min(Math.floor((Number(x.floor()) - rows.from) / rows.step), lastInterval);
    this.dx = x.minus(new Decimal(rows.from + this.row * rows.step));
  }

  /**
   * @param {string} key
   * @param {number} further How many rows further down the cell stands.
   */
  cell(key, further = 0) {
    return cellAt(this.rows.table, this.row + further, key);
  }

  /**
   * Carries a value along by the difference beside it, which `bend` corrects.
   * @param {string} key
   * @param {Reading} bend
   * @returns {Reading}
   */
  byDifference(key, bend = { value: new Decimal(0), reads: [] }) {
    const cells = [this.cell(key), this.cell(`d_${key}`)];
    const [start, perKm] = cells.map(cellValue);
    const change = perKm.plus(bend.value).times(this.dx.shifted(3)).round(start.decimals);
    return { value: start.plus(change), reads: [...cells, ...bend.reads] };
  }

  /**
   * Returns a column's change to the next row, times Δx over `length`.
   * @param {string} key
   * @param {number} length
   * @returns {Reading}
   */
  shareOfChange(key, length) {
    const reads = [this.cell(key), this.cell(key, 1)];
    const [here, next] = reads.map(cellValue);
    return { value: next.minus(here).times(this.dx).dividedBy(length, here.decimals), reads };
  }
}

/**
 * Reads the last critical table of its name that starts at or before the northing `x`.
 * @param {string} key
 * @param {string} branch
 * @param {Decimal} x
 * @param {Decimal} argument
 * @returns {Reading}
 */
function readCritical(key, branch, x, argument) {
  const critical = book.critical.findLastIndex(
    (table) => table.key === key && table.branch === branch && !Decimal.parse(table.fromKm).exceeds(x.shifted(3)),
  );
  const { value, address } = lookUp(critical, argument);
  return { value, reads: [address] };
}

/** One point on its way through a transfer table. */
class Transfer {
  /**
   * Works the first two steps: the point, rounded to the table's last place.
   * @param {TransferTable} rows
   * @param {Point} point
   * @param {boolean} goesEast
   * @param {Recorder} recorder
   */
  constructor(rows, [x, y], goesEast, recorder) {
    this.goesEast = goesEast;
    this.recorder = recorder;
    this.x1 = recorder.put("x₁", x.round(rows.decimals));
    this.y1 = recorder.put("y₁", y.round(rows.decimals));
    requireWithin("x₁", this.x1, new Decimal(rows.from), new Decimal(rows.to));
    this.place = new PastRow(rows, this.x1);
  }

  /**
   * @param {string} symbol
   * @param {Reading} reading
   */
  read(symbol, { value, reads }) {
    return this.recorder.put(symbol, value, ...reads);
  }

  /**
   * Records Δy, which must be within the table's range and within y₀.
   * @param {Decimal} y0
   */
  offset(y0) {
    const dy = this.recorder.put("Δy", (this.goesEast ? this.y1 : this.y1.negated()).minus(y0));
    const range = new Decimal(this.place.rows.range);
    const reach = y0.exceeds(range) ? range : y0;
    requireWithin("Δy", dy, reach.negated(), reach);
    return dy;
  }

  /**
   * Adds up x₂ and ∓y₂, and returns the result with y₂'s own sign.
   * @param {Decimal} y0
   * @param {Decimal[]} products
   * @param {Decimal[]} smallTerms
   * @returns {Point}
   */
  finish(y0, products, smallTerms) {
    const [x2, y2] = [this.x1, y0].map((start, axis) =>
      this.recorder.put(["x₂", "∓y₂"][axis], start.plus(products[axis]).plus(smallTerms[axis])),
    );
    return [x2, this.goesEast ? y2.negated() : y2];
  }

  /**
   * Records `factors` times Δy, in the book's order.
   * @param {string[]} symbols
   * @param {Decimal[]} factors
   * @param {Decimal} dy
   * @param {number} decimals
   */
  multiply(symbols, factors, dy, decimals) {
    const products = factors.map((factor) => factor.times(dy).round(decimals));
    for (const axis of BOOK_ORDER) this.recorder.put(`${symbols[axis]}Δy`, products[axis]);
    return products;
  }

  /**
   * Reads δ or σ from its critical table or, in a volume without those, works σ from the block's constant.
   * @param {TransferMethod} method
   * @param {(typeof SERIES)[0]} series
   * @param {boolean} byDelta
   * @param {Decimal} dy
   */
  smallTerm(method, { axis, constant }, byDelta, dy) {
    const { rows, row } = this.place;
    let reading;
    if (method.deltaRange === null) {
      const cell = cellAt(method.blocks, Math.floor((row * rows.step) / method.blockLength), `${constant}3`);
      reading = { value: cellValue(cell).times(dy).times(dy).times(dy).times(dy), reads: [cell] };
    } else if (byDelta) {
      reading = readCritical(`delta_${axis}`, dy.isNegative() ? "-" : "+", this.x1, dy);
    } else {
      reading = readCritical(`sigma_${axis}`, "", this.x1, dy);
    }
    return this.read(`${byDelta ? "δ" : "σ"}${axis}`, { ...reading, value: reading.value.round(rows.decimals) });
  }

  /**
   * Records m₂Δy or n₂Δy, and returns m₁ or n₁ with it added.
   * @param {TransferMethod} method
   * @param {string} constant
   * @param {Decimal} quadratic
   * @param {Decimal} dy
   */
  addCubicTerm(method, constant, quadratic, dy) {
    const cell = this.place.cell(`${constant}2`);
    const { value: change, reads } = method.readsCubicFromRow
      ? { value: new Decimal(0), reads: [cell] }
      : this.place.shareOfChange(`${constant}2`, this.place.rows.step);
    const value = cellValue(cell).plus(change).times(dy).round(quadratic.decimals);
    return quadratic.plus(this.read(`${constant}₂Δy`, { value, reads }));
  }

  /**
   * @param {TransferMethod} method
   * @param {boolean} bySigmaForm
   */
  byTableOne(method, bySigmaForm) {
    const { place, x1 } = this;
    const { decimals, step } = place.rows;
    const bend =
      method.deltaRange === null ? place.shareOfChange("d_y0", 2 * step) : readCritical("d_dy0", "", x1, place.dx);
    const boundary = place.byDifference("y0", bend);
    const y0 = this.read("y₀", { ...boundary, value: boundary.value.round(decimals) });
    const linear = SERIES.map(({ constant }) => this.read(constant, place.byDifference(constant)));
    const quadratic = SERIES.map(({ constant }) => this.read(`${constant}₁`, place.byDifference(`${constant}1`)));
    const dy = this.offset(y0);

    const byDelta = !bySigmaForm && method.deltaRange !== null && !dy.abs().exceeds(new Decimal(method.deltaRange));
    const smallTerms = SERIES.map((series) => this.smallTerm(method, series, byDelta, dy));
    for (const axis of BOOK_ORDER) {
      const { constant } = SERIES[axis];
      if (!byDelta) quadratic[axis] = this.addCubicTerm(method, constant, quadratic[axis], dy);
      else if (method.hasCubicSteps) this.recorder.put(`${constant}₂Δy`, null);
    }
    const changes = this.multiply(["M₁", "N₁"], quadratic, dy, linear[0].decimals);
    const factors = linear.map((value, axis) => value.plus(changes[axis]));
    return this.finish(y0, this.multiply(["M", "N"], factors, dy, decimals), smallTerms);
  }

  byTableTwo() {
    const { place, x1 } = this;
    const { decimals } = place.rows;
    const y0 = this.read("y₀", place.byDifference("y0"));
    const linear = SERIES.map(({ constant }) => this.read(constant, place.byDifference(constant)));
    const dy = this.offset(y0);
    const smallTerms = SERIES.map(({ axis }) => {
      const { value, reads } = readCritical(`epsilon_${axis}`, "", x1, dy);
      return this.read(`ε${axis}`, { value: value.round(decimals), reads });
    });
    return this.finish(y0, this.multiply(["m", "n"], linear, dy, decimals), smallTerms);
  }
}

/**
 * Takes a point, counted from the equator and the central meridian, to the next zone.
 * @param {TransferMethod} method
 * @param {Point} point
 * @param {{ part: number, goesEast: boolean, bySigmaForm: boolean }} route
 * @param {Recorder} recorder
 */
export function workTransfer(method, point, { part, goesEast, bySigmaForm }, recorder) {
  const transfer = new Transfer(method.parts[part - 1], point, goesEast, recorder);
  return part === 1 ? transfer.byTableOne(method, bySigmaForm) : transfer.byTableTwo();
}

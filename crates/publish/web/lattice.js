// The worksheet of a lattice volume: from one grid to the other by the nearest lattice point.
//
// This follows `kinds/lattice/worksheet.rs` of zonetab-tables, and `make validate` compares every step of the two.
// With a + ib the offset from that point, the result is Σ (mₖ + inₖ)(a + ib)ᵏ, worked by Horner's rule.

import { book, cellAt, cellValue, itemsOf } from "./book.js";
import { floorQuotient } from "./decimal.js";
import { Refusal } from "./steps.js";

/** @import { Cell, Lattice, LatticeMethod } from "./data.d.ts" */
/** @import { Decimal } from "./decimal.js" */
/** @import { Point, Recorder } from "./steps.js" */

const INDICES = "₀₁₂₃₄₅";

/**
 * Returns the row of the lattice point nearest to `point`. Half-way between two, the higher is tried first.
 * @param {Lattice} lattice
 * @param {Point} point
 */
function nearestRow({ spacing, squares }, [x, y]) {
  const halfUp = (/** @type {Decimal} */ coordinate) =>
    floorQuotient(coordinate.plus(coordinate).floor() + BigInt(spacing), BigInt(2 * spacing));
  const [lines, places] = [x, y].map((coordinate) => [halfUp(coordinate), -halfUp(coordinate.negated())]);
  const rows = lines.flatMap((line) => places.map((place) => itemsOf(squares).indexOf(`${line},${place}`)));
  const row = rows.find((each) => each >= 0);
  if (row === undefined) throw new Refusal("web.lattice.outside", { x, y });
  return row;
}

/**
 * Takes a point through Table I or, as `part` 2, through Table II.
 * @param {LatticeMethod} method
 * @param {Point} point
 * @param {number} part
 * @param {Recorder} recorder
 * @returns {Point}
 */
export function workLattice(method, point, part, recorder) {
  const lattice = method.parts[part - 1];
  const row = nearestRow(lattice, point);
  const prime = part === 2 ? "′" : "";
  const cellOf = (/** @type {string} */ key) => cellAt(book.parts[part - 1].table, row, key);
  /**
   * Records a step for x and one for y. Each is computed, read from a cell, or skipped if there is no value.
   * @type {(symbols: string[], values: (Decimal | Cell)[]) => Decimal[]}
   */
  const putPair = (symbols, values) =>
    symbols.flatMap((symbol, axis) => {
      const value = values[axis] ?? null;
      if (value && "row" in value) return recorder.put(symbol, cellValue(value), value);
      return recorder.put(symbol, value) ?? [];
    });

  putPair(["x₁", "y₁"], point);
  recorder.put("№", cellValue(cellOf("point")), cellOf("point"));
  const origin = putPair([`x${prime}₀`, `y${prime}₀`], ["x0", "y0"].map(cellOf));
  const [a, b] = putPair(
    ["a", "b"],
    point.map((given, axis) => given.minus(origin[axis]).shifted(lattice.shift)),
  );

  // Both ways have the same steps, so that the check back can stand beside the way there.
  const highest = Math.max(...method.parts.map(({ degree }) => degree));
  /** @type {Decimal[]} */
  let sums = [];
  for (let degree = highest; degree >= 0; degree--) {
    const [index, above] = [INDICES[degree], INDICES[degree + 1]];
    const coefficients = putPair(
      ["m", "n"].map((letter) => letter + prime + index),
      degree <= lattice.degree ? [`m${degree}`, `n${degree}`].map(cellOf) : [],
    );
    if (degree === highest) {
      sums = coefficients;
      continue;
    }
    const [p, q] = sums;
    const exact = p ? [p.times(a).minus(q.times(b)), p.times(b).plus(q.times(a))] : [];
    const products = putPair(
      [`P${above}a − Q${above}b`, `P${above}b + Q${above}a`],
      exact.map((sum) => sum.round(lattice.carriedDecimals)),
    );
    const added = coefficients.map((coefficient, axis) => (p ? coefficient.plus(products[axis]) : coefficient));
    sums = putPair([`P${index}`, `Q${index}`], added);
  }
  const [x2, y2] = putPair(
    ["x₂", "y₂"],
    sums.map((sum) => sum.round(lattice.decimals)),
  );
  return [x2, y2];
}

// The steps of a worksheet, and the reason why there are none.

/** @import { Address } from "./data.d.ts" */
/** @import { Decimal } from "./decimal.js" */

/** @typedef {[Decimal, Decimal]} Point x and y. */

/**
 * @typedef {object} Step
 * @property {string} symbol
 * @property {Decimal | null} value Null where the form in use skips the step.
 * @property {Address[]} reads The numbers that the step takes from the tables. It cites the page of the first.
 */

/** The reason why the tables do not serve a point, as an entry of the words and the values for it. */
export class Refusal extends Error {
  /**
   * @param {string} key
   * @param {Record<string, unknown>} values
   */
  constructor(key, values) {
    super(key);
    this.key = key;
    this.values = values;
  }
}

/** Collects the steps in the order in which they are worked. */
export class Recorder {
  /** @type {Step[]} */
  steps = [];

  /**
   * Records a step, and returns its value.
   * @template {Decimal | null} Value
   * @param {string} symbol
   * @param {Value} value
   * @param {Address[]} reads
   */
  put(symbol, value, ...reads) {
    this.steps.push({ symbol, value, reads });
    return value;
  }
}

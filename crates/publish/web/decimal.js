// Exact decimal numbers, as a reader works with them on paper. This is `Fixed` of the crate zonetab-tables.

/** @param {number} exponent */
function powerOfTen(exponent) {
  return 10n ** BigInt(exponent);
}

/**
 * Divides by a positive `divisor`, and rounds down.
 * @param {bigint} dividend
 * @param {bigint} divisor
 */
export function floorQuotient(dividend, divisor) {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

/**
 * Divides by a positive `divisor`, and rounds to the nearest whole number. A tie goes to the even one.
 * @param {bigint} dividend
 * @param {bigint} divisor
 */
function nearestQuotient(dividend, divisor) {
  const floor = floorQuotient(dividend, divisor);
  const twiceRest = 2n * (dividend - floor * divisor);
  const goesUp = twiceRest > divisor || (twiceRest === divisor && floor % 2n !== 0n);
  return goesUp ? floor + 1n : floor;
}

export class Decimal {
  /**
   * @param {bigint | number} units The value in units of its last place: 125 with two decimals is 1.25.
   * @param {number} decimals
   */
  constructor(units, decimals = 0) {
    this.units = BigInt(units);
    this.decimals = decimals;
  }

  /**
   * Reads a plain number such as `-12.50`, and keeps its decimals.
   * @param {string} text
   */
  static parse(text) {
    const [whole, fraction = ""] = text.split(".");
    return new Decimal(BigInt(whole + fraction), fraction.length);
  }

  /**
   * Rounds to so many `decimals`, or fills out with zeros.
   * @param {number} decimals
   */
  round(decimals) {
    return this.dividedBy(1, decimals);
  }

  /**
   * Divides by a positive whole number, and rounds once to so many `decimals`.
   * @param {number} divisor
   * @param {number} decimals
   */
  dividedBy(divisor, decimals) {
    const dividend = this.units * powerOfTen(decimals);
    return new Decimal(nearestQuotient(dividend, BigInt(divisor) * powerOfTen(this.decimals)), decimals);
  }

  /**
   * Divides exactly by ten to the power `places`.
   * @param {number} places
   */
  shifted(places) {
    return new Decimal(this.units, this.decimals + places);
  }

  /** @param {Decimal} other */
  plus(other) {
    const decimals = Math.max(this.decimals, other.decimals);
    return new Decimal(this.round(decimals).units + other.round(decimals).units, decimals);
  }

  /** @param {Decimal} other */
  minus(other) {
    return this.plus(other.negated());
  }

  /**
   * Multiplies exactly.
   * @param {Decimal} other
   */
  times(other) {
    return new Decimal(this.units * other.units, this.decimals + other.decimals);
  }

  negated() {
    return new Decimal(-this.units, this.decimals);
  }

  /** @returns {Decimal} */
  abs() {
    return this.isNegative() ? this.negated() : this;
  }

  isNegative() {
    return this.units < 0n;
  }

  /** @param {Decimal} other */
  exceeds(other) {
    return other.minus(this).isNegative();
  }

  floor() {
    return floorQuotient(this.units, powerOfTen(this.decimals));
  }

  /**
   * Drops the zeros at the end of the decimals.
   * @returns {Decimal}
   */
  trimmed() {
    const endsInZero = this.decimals > 0 && this.units % 10n === 0n;
    return endsInZero ? this.round(this.decimals - 1).trimmed() : this;
  }

  toString() {
    const digits = String(this.abs().units).padStart(this.decimals + 1, "0");
    const point = digits.length - this.decimals;
    const fraction = this.decimals > 0 ? `.${digits.slice(point)}` : "";
    return `${this.isNegative() ? "-" : ""}${digits.slice(0, point)}${fraction}`;
  }
}

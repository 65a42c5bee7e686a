// Numbers, angles and lines of points, as people type and paste them.

import { Decimal } from "./decimal.js";

/** A spreadsheet keeps so many digits, and any more are binary noise. */
const SIGNIFICANT_DIGITS = 15;
/** The limits that `zonetab worksheet` puts on a coordinate. */
const MOST_DECIMALS = 9;
const MOST_WHOLE_DIGITS = 9;
/** Longer text is no number, and is not searched for one. */
const LONGEST_NUMBER = 80;

/**
 * Writes full-width characters, typographic minus signs and unusual spaces as ASCII does.
 * @param {string} text
 */
function narrow(text) {
  return text
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[−–—]/g, "-")
    .replace(/[\u00a0\u2009\u202f\u3000]/g, " ");
}

/**
 * Reads a number with the decimal `mark` given. The other mark, a space or an apostrophe may part all of its
 * thousands, and a space may follow a zone's number.
 * @param {string} text
 * @param {string} mark
 */
function numberWith(text, mark) {
  const gap = `[ '’${mark === "." ? "," : "."}]`;
  const inThousands = `[1-9]\\d{0,2}(?<gap>${gap})\\d{3}(?:\\k<gap>\\d{3})*`;
  const mantissa = `(?<whole>\\d*|${inThousands}|\\d{1,3} \\d{6})(?:[${mark}](?<fraction>[\\d ]*))?`;
  const parts = text.match(new RegExp(`^(?<sign>[+-]?) ?${mantissa}(?:[eE](?<exponent>[+-]?\\d{1,2}))?$`))?.groups;
  if (!parts) return null;
  const [whole, fraction] = [parts.whole, parts.fraction ?? ""].map((digits) => digits.replace(/\D/g, ""));
  if (whole + fraction === "") return null;
  const number = new Decimal(BigInt(parts.sign + whole + fraction), fraction.length - Number(parts.exponent ?? 0));
  return number.decimals < 0 ? new Decimal(number.units * 10n ** BigInt(-number.decimals)) : number;
}

/**
 * Returns what `text` stands for with a decimal point, and with a decimal comma. A label such as `X =`
 * and the unit `m` are left out.
 * @param {string} text
 */
function readingsOf(text) {
  const bare = narrow(text)
    .trim()
    .replace(/^[xyneхуsw][12₁₂]? ?[=:] ?/i, "")
    .replace(/ ?[mм米]$/, "");
  return [".", ","].map((mark) => (text.length > LONGEST_NUMBER ? null : numberWith(bare, mark)));
}

/**
 * Reads a coordinate. `641,207` could be either of two numbers, and is read only if the comma is known
 * to be the decimal mark.
 * @param {string} text
 * @param {boolean} hasDecimalComma
 */
export function readCoordinate(text, hasDecimalComma) {
  const [byPoint, byComma] = readingsOf(text);
  const isAmbiguous = byPoint && byComma && /[,，]/.test(text);
  const number = isAmbiguous ? (hasDecimalComma ? byComma : null) : (byPoint ?? byComma);
  if (!number) return null;
  const noise = Math.max(String(number.abs().units).length - SIGNIFICANT_DIGITS, 0);
  const cleaned = number.round(Math.max(number.decimals - noise, 0));
  if (String(cleaned.abs().floor()).length > MOST_WHOLE_DIGITS) return null;
  return cleaned.round(Math.min(cleaned.decimals, MOST_DECIMALS));
}

/**
 * Returns whether `cells` write their numbers with a decimal comma, unless none of them shows it.
 * @param {string[]} cells
 */
export function showsDecimalComma(cells) {
  for (const cell of cells) {
    const [byPoint, byComma] = readingsOf(cell);
    if (!byPoint !== !byComma) return !byPoint;
  }
  return undefined;
}

/**
 * Splits a line into its cells: at tabs as a spreadsheet gives them, or else at semicolons, spaces or commas.
 * @param {string} line
 */
export function cellsOf(line) {
  const plain = narrow(line).replace(/ ?([=:]) ?/g, "$1");
  const separator = [/\t/, /;/, /, +/, /(?<=\S) +(?=\S)/, /,/].find((pattern) => pattern.test(plain));
  const cells = (separator ? plain.split(separator) : [plain]).map((cell) => cell.trim());
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

/**
 * Reads an angle that has its marks, such as `35°20′`, `35:20:00` or `35.5 S`, in seconds of arc.
 * @param {string} text
 */
export function readLatitude(text) {
  const plain = narrow(text).trim().replace(",", ".");
  const numbers = plain.match(/\d+(?:\.\d+)?/g) ?? [];
  const isMarked = /[°º:′'″"度]|^[NS]|[NS]$/i.test(plain) || /^-?\d\d? \d\d?( \d\d?(\.\d+)?)?$/.test(plain);
  const [degrees, minutes = 0, seconds = 0] = numbers.map(Number);
  if (!isMarked || numbers.length < 1 || numbers.length > 3 || minutes >= 60 || seconds >= 60) return null;
  return (/^[-S南]|[S南]$/i.test(plain) ? -1 : 1) * (degrees * 3600 + minutes * 60 + seconds);
}

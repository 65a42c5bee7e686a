// The volume's data: its cells, its critical tables, and the pages on which they stand.

import { Decimal } from "./decimal.js";

/** @import { Address, Book, Cell, Claims, Matter, Page, Piece, Run } from "./data.d.ts" */

/** @param {string} id */
function embedded(id) {
  return JSON.parse(document.getElementById(id)?.textContent ?? "");
}

/** @type {Book} */
export const book = embedded("book");
/** @type {Claims} */
export const claims = embedded("claims");
/** @type {Matter} */
export const matter = embedded("matter");

/** @type {Map<string, string[]>} */
const splitLists = new Map();

/**
 * Returns the items of one of the data's lists.
 * @param {string} list
 */
export function itemsOf(list) {
  const items = splitLists.get(list) ?? list.split(" ");
  splitLists.set(list, items);
  return items;
}

/**
 * Returns the address of the cell in the column with this CSV `key`.
 * @param {number} table
 * @param {number} row
 * @param {string} key
 * @returns {Cell}
 */
export function cellAt(table, row, key) {
  return { table, row, column: book.tables[table].columns.findIndex((column) => column.key === key) };
}

/** @param {Cell} cell */
export function cellValue({ table, row, column }) {
  const { units, decimals } = book.tables[table].columns[column];
  return new Decimal(BigInt(itemsOf(units)[row]), decimals);
}

/**
 * Reads a critical table at ±`argument`. Before its first entry, the function is zero.
 * @param {number} critical
 * @param {Decimal} argument
 */
export function lookUp(critical, argument) {
  const values = itemsOf(book.critical[critical].values);
  const entry = itemsOf(book.critical[critical].arguments).findLastIndex(
    (start, index) => values[index] !== "-" && !Decimal.parse(start).exceeds(argument.abs()),
  );
  const value = Decimal.parse(entry < 0 ? "0" : values[entry]);
  return { value, address: { critical, entry: Math.max(entry, 0), isBefore: entry < 0 } };
}

/** @param {Page} page */
export function piecesOf(page) {
  return page.bands.flatMap((band) => [...(band.main ? [band.main] : []), ...band.strips.flat()]);
}

/**
 * Returns the line of `piece` on which `address` stands, or −1.
 * @param {Piece} piece
 * @param {Address} address
 */
export function lineOf(piece, address) {
  /** @type {(run: Run | undefined, index: number) => number} */
  const within = (run, index) => (run && run.from <= index && index < run.to ? index - run.from : -1);
  if (piece.kind === "steps") {
    if (!("critical" in address)) return -1;
    const run = piece.runs.find(({ critical }) => critical === address.critical);
    return within(run, address.entry);
  }
  if (!("table" in address) || address.table !== piece.table) return -1;
  if (piece.kind === "rows") return piece.columns.includes(address.column) ? within(piece, address.row) : -1;
  return address.column === piece.column ? Math.floor(within(piece, address.row) / piece.across) : -1;
}

/**
 * @param {Page} page
 * @param {Address} address
 */
export function isOn(page, address) {
  return piecesOf(page).some((piece) => lineOf(piece, address) >= 0);
}

/**
 * Returns the page on which `address` is read: page `near`, or else the first at or after its spread.
 * A page's last row only repeats the next one's first, so it is the last choice. This follows `Plan::page_of`.
 * @param {Address} address
 * @param {number} near
 */
export function pageOf(address, near = 0) {
  /** @type {(from: number, withLastRow: boolean) => Page | undefined} */
  const find = (from, withLastRow) => {
    const holds = (/** @type {Piece} */ piece) => {
      const line = lineOf(piece, address);
      if (line < 0 || withLastRow || piece.kind === "steps") return line >= 0;
      return line + 1 < (piece.to - piece.from) / (piece.kind === "matrix" ? piece.across : 1);
    };
    return book.pages.find((page) => page.number >= from && piecesOf(page).some(holds));
  };
  const left = near - (near % 2);
  const onNear = (/** @type {boolean} */ withLastRow) => {
    const page = find(near, withLastRow);
    return page?.number === near ? page : undefined;
  };
  return onNear(false) ?? find(left, false) ?? onNear(true) ?? find(left, true) ?? find(0, true);
}

/**
 * Returns the keys of a row or an entry, as its line of the CSV file starts.
 * @param {Address} address
 */
function keysOf(address) {
  if ("critical" in address) {
    const { fromKm, key, branch, arguments: starts } = book.critical[address.critical];
    return [fromKm, key, branch, itemsOf(starts)[address.entry]].join(",");
  }
  const key = (/** @type {number} */ column) => cellValue({ ...address, column }).trimmed();
  return Array.from({ length: book.tables[address.table].keys }, (_, column) => key(column)).join(",");
}

/**
 * Returns the link to a number in the tables, in the names of the CSV files.
 * @param {Address} address
 * @param {number} [page] Which page is meant, if the number stands on several.
 */
export function linkTo(address, page) {
  const table = "critical" in address ? book.critical[address.critical].file : book.tables[address.table].name;
  const column = "critical" in address ? "" : `&column=${book.tables[address.table].columns[address.column].key}`;
  const row = keysOf(address).replaceAll("+", "%2B");
  return `#tables?table=${table}&row=${row}${column}${page === undefined ? "" : `&page=${page}`}`;
}

/**
 * Returns the number that the `query` of such a link names. Without a column, that is the row's first value.
 * @param {URLSearchParams} query
 * @returns {Address | undefined}
 */
export function addressIn(query) {
  const [name, keys] = [query.get("table"), query.get("row")];
  const table = book.tables.findIndex((each) => each.name === name);
  if (table < 0) {
    const entries = book.critical.flatMap(({ file, fromKm, arguments: starts }, critical) =>
      file === name && keys?.startsWith(`${fromKm},`) ? itemsOf(starts).map((_, entry) => ({ critical, entry })) : [],
    );
    return entries.find((entry) => keysOf(entry) === keys);
  }
  const { columns, keys: firstValue } = book.tables[table];
  const { column } = cellAt(table, 0, query.get("column") ?? "");
  const row = itemsOf(columns[0].units).findIndex((_, index) => keysOf({ table, row: index, column }) === keys);
  return row < 0 ? undefined : { table, row, column: column < 0 ? firstValue : column };
}

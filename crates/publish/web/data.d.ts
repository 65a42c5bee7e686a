// The data that zonetab puts into the page, as the modules of `src/web` write it.
//
// A long list is one string with spaces between its items, and is split only when it is needed.
// Every field named `text` depends on the language. `zonetab verify` compares all other fields of `Book`.

/** The place of a number: a cell of a table, or an entry of a critical table. */
export type Address = Cell | Entry;
export type Cell = { table: number; row: number; column: number };
/** An argument before a table's first entry is looked up at that entry, but does not take its value. */
export type Entry = { critical: number; entry: number; isBefore?: boolean };

export type Book = {
  format: number;
  tables: Table[];
  critical: Critical[];
  parts: Part[];
  pages: Page[];
  /** What the worksheet needs besides the tables, in the kinds of volume that have a live one. */
  method: TransferMethod | LatticeMethod | null;
};

export type Table = {
  name: string;
  /** How many of the columns, from the first, are the keys of a row. */
  keys: number;
  columns: Column[];
};

export type Column = {
  key: string;
  decimals: number;
  /** The cells, in units of their last place. */
  units: string;
  dropsDigits: boolean;
  text: { symbol: string; meaning: string };
};

export type Critical = {
  file: string;
  key: string;
  branch: string;
  /** The first northing that the table serves, in kilometres. */
  fromKm: string;
  arguments: string;
  /** The value from each argument on, or `-` where the range ends. */
  values: string;
};

/** Table I or Table II, with the northing and the latitude of each row of its main table. */
export type Part = {
  table: number;
  /** In the unit of the grid. */
  northings: string;
  /** In seconds of arc. */
  latitudes: string;
  /** What a number without a unit may stand for, the likeliest first. */
  plainNumbers: ("kilometres" | "units" | "degrees")[];
  /** Whether a reader takes the nearest row, and not the last one before the point. */
  takesNearest: boolean;
  text: { name: string };
};

export type Page = {
  number: number;
  part: number;
  /** A band with a `scale` is set smaller, to fit its page. */
  bands: { main: Piece | null; strips: Piece[][]; scale: string | null }[];
  text: { name: string; range: string; ground: string[] };
};

/** The rows or entries from `from` to before `to`. */
export type Run = { from: number; to: number };

/** One ruled table on a page. Several critical tables may be set as one, and share the last column. */
export type Piece = {
  printed: PrintedColumn[];
  text: { caption: string | null; note: string | null };
} & (
  | ({ kind: "rows"; table: number; columns: number[] } & Run)
  | ({ kind: "matrix"; table: number; column: number; across: number } & Run)
  | { kind: "steps"; runs: ({ critical: number } & Run)[] }
);

export type PrintedColumn = {
  /** The northings that the column serves, if the others serve different ones. */
  caption?: string;
  /** The heading's first line. Above a double-entry table, that is an argument. */
  symbol: string;
  /** The sign and the power of ten in the heading, or the minutes of such an argument. */
  scale: string;
  /** The cells as printed, with `|` between them and `;` between their groups. */
  cells: string;
  /** What follows the scale on its line, and any further lines of the heading. */
  text: string[];
};

/** The rows of Table I or II of a transfer volume, and what they serve. Lengths are in metres. */
export type TransferTable = {
  table: number;
  from: number;
  to: number;
  step: number;
  decimals: number;
  range: number;
};

export type TransferMethod = {
  kind: "transfer";
  parts: TransferTable[];
  /** The table of m₃ and n₃. */
  blocks: number;
  blockLength: number;
  /** How far the δ form reaches, if the volume has critical tables. */
  deltaRange: number | null;
  readsCubicFromRow: boolean;
  /** Whether the steps for m₂Δy and n₂Δy stand on the form even where they are skipped. */
  hasCubicSteps: boolean;
  isMirrored: boolean;
  zones: Zones | null;
};

export type Zones = {
  /** The numbers of the listed zones from west to east, if eastings start with them. */
  prefixes: number[];
  prefixUnit: number;
  inATurn: number;
  falseEasting: string;
  /** That of the edition's own system comes first. */
  northings: { hemisphere: string; falseNorthing: string }[];
  /** Whether the coordinates grow to the south and the west. */
  isTurned: boolean;
};

export type LatticeMethod = { kind: "lattice"; parts: Lattice[] };

export type Lattice = {
  spacing: number;
  /** Offsets are divided by ten to this power. */
  shift: number;
  degree: number;
  decimals: number;
  carriedDecimals: number;
  /** The length of the source grid's unit. */
  unitMetres: string;
  /** Each row's x₀ and y₀, divided by the spacing, as `line,place`. */
  squares: string;
};

/** What the check says of the tables. `zonetab verify` holds this to its own check. */
export type Claims = {
  passed: boolean;
  /** For each part, the proven bounds in x and y in millimetres, if there are any. */
  bounds: ([string, string] | null)[];
};

export type Scale = { label: string; ticks: [number, string][] };

export type ErrorMap = {
  part: number;
  along: Scale;
  across: Scale;
  toleranceMm: number;
  /** The errors at which the colour changes: in millimetres, and as the legend writes them. */
  limits: [number, string][];
  /** By stretch and then across it: the largest error in millimetres, and the query that opens its point. */
  places: ([string, string] | null)[][];
};

export type WrongCell = {
  address: Address;
  /** The sentence that reports the cell. */
  finding: string;
  /** The query for the point that the cell moves furthest. */
  point: string | null;
};

export type Matter = {
  /** The entries of the words that the scripts print, by their keys. */
  words: Record<string, string>;
  /** The letters and functions that the language writes in its own way. */
  symbols: Record<string, string>;
  hasDecimalComma: boolean;
  /** The query for the point that the worksheet starts with. */
  example: string;
  maps: ErrorMap[];
  wrong: WrongCell[];
};

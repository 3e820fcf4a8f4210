// Finds the sign of a coordinate where it is not in the number: in another column, or in the header.
import { describe } from '../../checks/describe.js';
import { type Axis, parseAngle } from '../../geo/coordinate-text.js';
import { type Columns, nameKey, withoutAxisName, wordsOf } from './names.js';
import { isMissing, type Row } from './row.js';

/** As `nameKey` folds them. O is left out: it is east in German, and west in Spanish. */
const SIDES: Record<Axis, [positive: string, negative: string]> = {
  lat: [
    'n|north|northern|nord|norte|noord|北|北纬|北緯|북|북위',
    's|south|southern|sud|sued|sur|sul|zuid|南|南纬|南緯|남|남위',
  ],
  lon: [
    'e|east|eastern|est|este|leste|ost|oost|东|東|东经|東経|東經|동|동경',
    'w|west|western|ouest|oeste|ovest|西|西经|西経|西經|서|서경',
  ],
};
const AXES = ['lat', 'lon'] as const;
const OTHER = { lat: 'lon', lon: 'lat' } as const;
const WORD = {
  lat: SIDES.lat.map((words) => new RegExp(`^(${words})$`)),
  lon: SIDES.lon.map((words) => new RegExp(`^(${words})$`)),
};

/** For `nameKey`: NS, N/S, north_south, NSIndicator. */
const AXIS_SIDES = {
  lat: /^n(orth)?(or)?s(outh)?(ind\w*)?$/,
  lon: /^e(ast)?(or)?w(est)?(ind\w*)?$/,
};
const HEMISPHERE_NAME = /hemi|^hem\d*$|quadrant/;
const SIGN_NAME = /ref|hem|dir|sign|card|ind/;
/** Columns that hold points of the compass for another reason. */
const OTHER_USE = /wind|head|bearing|course|facing|aspect|side|region|zone|street|lane|bound|size/;

/** Gives a coordinate its sign. NaN if the row leaves that unclear. */
export interface SignRule {
  /** The column that it reads, if any. */
  column?: number;
  /** Where the sign comes from, for the user to check. */
  source: string;
  apply(degrees: number, row: Row): number;
}

interface Table {
  names: string[];
  sample: string[][];
  columns: Columns;
  notice: (text: string) => void;
}

/** `valuesOf` gives an axis's coordinate in each row of the sample, or NaN. */
export function findSignRules(
  table: Table,
  valuesOf: (axis: Axis) => number[],
): Partial<Record<Axis, SignRule>> {
  const values = { lat: valuesOf('lat'), lon: valuesOf('lon') };
  const candidates = {
    lat: signColumns(table, 'lat', values.lat),
    lon: signColumns(table, 'lon', values.lon),
  };
  const rules: Partial<Record<Axis, SignRule>> = {};
  for (const axis of AXES) {
    const { named, unnamed } = candidates[axis];
    const other = candidates[OTHER[axis]];
    // One column of N and S could mean anything, but hardly beside one of E and W.
    const isPaired = unnamed.length === 1 && (other.named.length > 0 || other.unnamed.length === 1);
    const isSigned = values[axis].some((degrees) => degrees < 0);
    const column = named.at(0) ?? (isPaired && !isSigned ? unnamed[0] : undefined);
    rules[axis] =
      column === undefined
        ? headerRule(table, axis, values[axis])
        : columnRule(table, axis, column, isSigned);
    if (!rules[axis] && !isSigned) warnOfUnused(table, axis, unnamed);
  }
  return rules;
}

/** 1 for north or east, -1 for south or west, and 0 for any other word. */
function sideOfWord(word: string, axis: Axis): number {
  const [positive, negative] = WORD[axis];
  return positive.test(word) ? 1 : negative.test(word) ? -1 : 0;
}

/** A column with a telling name may also hold a quadrant such as SW, or a sign. */
function sideOfCell(cell: string, axis: Axis, isNamed: boolean): number {
  const key = nameKey(cell);
  if (!isNamed) return sideOfWord(key, axis);
  if (/^([+-]|[+-]?1)$/.test(cell)) return cell.startsWith('-') ? -1 : 1;
  return sideOfWord(/^[ns][ew]$/.test(key) ? key[AXES.indexOf(axis)] : key, axis);
}

function isNamedForSign(name: string, axis: Axis): boolean {
  const words = wordsOf(name);
  return (
    withoutAxisName(name, axis).some((stem) => SIGN_NAME.test(stem)) ||
    [nameKey(name), ...words].some((word) => AXIS_SIDES[axis].test(word)) ||
    (HEMISPHERE_NAME.test(nameKey(name)) && withoutAxisName(name, OTHER[axis]).length === 0)
  );
}

/** The columns that hold an axis's hemispheres, the likeliest first, by whether their names say so. */
function signColumns(
  { names, sample, columns }: Table,
  axis: Axis,
  values: number[],
): { named: number[]; unnamed: number[] } {
  const own = columns[axis];
  const rows = sample.filter((_, at) => !Number.isNaN(values[at]));
  const named: number[] = [];
  const unnamed: number[] = [];
  const width = Math.min(names.length, Math.max(0, ...rows.map(({ length }) => length)));
  for (let column = 0; column < width; column++) {
    if (column === columns.lat || column === columns.lon) continue;
    const name = names[column];
    const cells = [...new Set(rows.map((row) => row[column] ?? ''))];
    const hasSide = (cell: string): boolean => sideOfCell(cell, axis, true) !== 0;
    if (!cells.some((cell) => cell.length < 12 && (hasSide(cell) || /^o$/i.test(cell)))) continue;
    const isNamed = isNamedForSign(name, axis);
    const filled = rows
      .map((row) => row[column] ?? '')
      .filter((cell) => cell === '-' || !isMissing(cell));
    const sides = filled.filter(
      (cell) => sideOfCell(cell, axis, isNamed) !== 0 || (axis === 'lon' && /^o$/i.test(cell)),
    );
    const isSignOnly = sides.every((cell) => !/\p{L}/u.test(cell));
    if (sides.length <= filled.length / 2 || (isSignOnly && !/sign|hem/.test(nameKey(name))))
      continue;
    if (isNamed || withoutAxisName(name, axis).length > 0) {
      if (!suitsAnotherColumn(names, sample, column, own, axis)) named.push(column);
    } else if (
      !OTHER_USE.test(nameKey(name)) &&
      !cells.some((cell) => sideOfCell(cell, OTHER[axis], false) !== 0)
    ) {
      unnamed.push(column);
    }
  }
  // The next column is the likeliest, then the one before.
  const distance = (column: number): number => Math.abs(column - own - 0.25);
  const likeness = (column: number): number => sharedWords(names[column], names[own]);
  named.sort((a, b) => likeness(b) - likeness(a) || distance(a) - distance(b));
  const isBeside = (column: number): boolean => column === own + 1;
  return { named, unnamed: unnamed.some(isBeside) ? unnamed.filter(isBeside) : unnamed };
}

function sharedWords(name: string, other: string): number {
  const words = wordsOf(other);
  return wordsOf(name).filter((word) => words.includes(word)).length;
}

/** `to_lat_ref` belongs to `to_lat`, not to `from_lat`. */
function suitsAnotherColumn(
  names: string[],
  sample: string[][],
  column: number,
  own: number,
  axis: Axis,
): boolean {
  const likeness = sharedWords(names[column], names[own]);
  return names.some(
    (name, at) =>
      at !== column &&
      sharedWords(names[column], name) > likeness &&
      withoutAxisName(name, axis).length > 0 &&
      sample.some((row) => !Number.isNaN(parseAngle(row[at] ?? '', axis))),
  );
}

function columnRule({ names }: Table, axis: Axis, column: number, isSigned: boolean): SignRule {
  const sides = new Map<string, number>();
  function sideOf(cell: string): number {
    const side = sides.get(cell) ?? sideOfCell(cell, axis, true);
    if (sides.size < 100) sides.set(cell, side);
    return side;
  }
  return {
    column,
    source: names[column] ? describe(names[column]) : `column ${column + 1}`,
    apply(degrees, row) {
      const side = sideOf(row.text(column));
      if (degrees < 0) return side > 0 ? NaN : degrees;
      // Where no number has a sign, one that lacks its hemisphere could be in either.
      if (side === 0) return isSigned || degrees === 0 ? degrees : NaN;
      return side * degrees;
    },
  };
}

/** The words of a column's name, and of its unit if the row under the header has those. */
function headingWords({ names, sample, columns }: Table, axis: Axis): string[] {
  const units = AXES.map((each) => sample.at(0)?.[columns[each]] ?? '');
  const unit = units.some((cell) => /\d/.test(cell)) ? '' : units[AXES.indexOf(axis)];
  const heading = `${names[columns[axis]]} ${unit}`.replace(
    /-\s*(?=(w|s|west|south)\b[^(]*\))|=\s*-/gi,
    ' negative ',
  );
  return wordsOf(heading).flatMap((word) => /^(lat|long?|deg)([sw])$/.exec(word)?.slice(1) ?? word);
}

/** For `Longitude (°W)`, `lat_south` and their like. */
function headerRule(table: Table, axis: Axis, values: number[]): SignRule | undefined {
  const { names, columns, notice } = table;
  if (columns.lat === columns.lon) return undefined;
  const name = names[columns[axis]];
  // In lat_s and lon_s, the s is no hemisphere.
  const shared = headingWords(table, OTHER[axis]);
  const all = headingWords(table, axis);
  const words = all.filter((word) => !shared.includes(word));
  const sides = words.map((word) => sideOfWord(word, axis));
  if (axis === 'lon' && words.includes('o') && !values.some((degrees) => degrees < 0)) {
    notice(`${describe(name)} is read as east. If its O stands for west, rename it to end in W.`);
  }
  if (!sides.includes(-1) || sides.includes(1) || all.some((word) => /^(neg|minus)/.test(word))) {
    return undefined;
  }
  // The edges of a box are called west and east, and have their own signs.
  const isEdgeOfBox = names.some(
    (other) =>
      (withoutAxisName(other, axis).length > 0 || wordsOf(other).length === 1) &&
      wordsOf(other).some((word) => word.length > 1 && sideOfWord(word, axis) > 0) &&
      words.some((word) => word.length > 1 && sideOfWord(word, axis) < 0),
  );
  if (isEdgeOfBox) return undefined;

  const source = `the name ${describe(name)}`;
  if (all.some((word) => /^positive?$/.test(word)) || name.includes('+')) {
    return { source, apply: (degrees) => -degrees };
  }
  // People write both 74 and -74 under "°W". Where a table has both, one of them may mean east.
  const usual = Math.sign(values.reduce((sum, degrees) => sum + (Math.sign(degrees) || 0), 0)) || 1;
  return { source, apply: (degrees) => (degrees * usual < 0 ? NaN : -Math.abs(degrees)) };
}

function warnOfUnused({ names, sample, notice }: Table, axis: Axis, unnamed: number[]): void {
  const column = unnamed.find((at) =>
    sample.some((row) => sideOfCell(row[at] ?? '', axis, false) < 0),
  );
  if (column === undefined) return;
  const name = names[column] ? describe(names[column]) : `Column ${column + 1}`;
  notice(
    `${name} may hold hemispheres, but is not used for the sign. ` +
      `If it should be, name it ${axis}_hemisphere.`,
  );
}

// Finds the columns that hold a Parquet file's coordinates.
import { describe } from '../../checks/describe.js';
import { TableError } from '../../table/limits.js';
import { ColumnError, columnIndex } from '../columns/coordinates.js';
import { namedColumns } from '../columns/names.js';
import { RowReader } from '../columns/row-reader.js';
import type { ReadOptions } from '../options.js';
import type { SeekableFile } from '../seekable-file.js';
import { ChunkReader } from './chunk-reader.js';
import { crsFault } from './crs.js';
import { type Footer, rowGroupsOf } from './footer.js';
import { type GeoColumn, geoColumnsOf } from './geo-columns.js';
import type { Leaf } from './schema.js';

const SAMPLE_ROWS = 200;
const SAMPLE_CELLS = 50_000;

type Choice = Pick<ReadOptions, 'lat' | 'lon'>;

/** The reader's columns are the leaves, by their dotted paths. */
export function openRowReader(file: SeekableFile, footer: Footer, options: ReadOptions): RowReader {
  const { leaves } = footer;
  const names = leaves.map(({ name }) => name);
  const geoColumns = geoColumnsOf(footer);
  const choice = withinStruct(choose(options, names, geoColumns.at(0)), leaves);
  const sample = sampleRows(file, footer, worthSampling(leaves, names, { ...options, ...choice }));
  const notices: string[] = [];
  const notice = (text: string): void => void notices.push(text);
  const reader = new RowReader(names, sample, { ...options, ...choice, notice });

  const { root } = leaves[reader.columns.lat];
  for (const column of geoColumns.filter(({ name }) => name === root)) {
    const fault = faultOf(column);
    if (fault) throw fault;
    if (column.crs === null)
      notice(`The CRS of ${describe(root)} is unknown, so it is read as degrees.`);
  }
  for (const { name, meaning, isRepeated } of reader.used.map((at) => leaves[at])) {
    if (meaning.kind !== 'other') continue;
    const problem = isRepeated ? 'is in a list or a map' : 'has another type';
    throw new ColumnError(
      `Column ${describe(name)} ${problem}. Only numbers, text, timestamps and points can be read.`,
    );
  }
  new Set(notices).forEach((text) => options.notice(text));
  return reader;
}

/** The primary geometry comes first, unless it is of no use and plain columns are there too. */
function choose({ lat, lon }: Choice, names: string[], primary?: GeoColumn): Choice {
  if (lat !== undefined || !primary) return { lat, lon };
  const fault = faultOf(primary);
  if (!fault) return { lat: primary.name, lon: primary.name };
  if (namedColumns(names).exact.length > 0) return {};
  throw fault;
}

function faultOf({ name, crs, shapes }: GeoColumn): TableError | undefined {
  if (shapes.length > 0 && !shapes.some((shape) => /point/i.test(shape))) {
    return new TableError(
      `Column ${describe(name)} holds shapes of the type ${describe(shapes[0])}, not points. ` +
        'Take a point from each first, such as its centroid.',
    );
  }
  return crs === null ? undefined : crsFault(crs);
}

/** A point that is a struct, as GeoArrow's are, stands for the pair of its fields. */
function withinStruct(choice: Choice, leaves: Leaf[]): Choice {
  if (choice.lat === undefined || choice.lat !== choice.lon) return choice;
  const prefix = `${choice.lat}.`;
  const fields = leaves.map(({ name }) => name).filter((name) => name.startsWith(prefix));
  const [pair] = Object.values(
    namedColumns(fields.map((name) => name.slice(prefix.length))),
  ).flat();
  const isLeaf = leaves.some(({ name }) => name === choice.lat);
  return pair && !isLeaf ? { lat: fields[pair.lat], lon: fields[pair.lon] } : choice;
}

/** A sample costs a page of each column, so it leaves out those that cannot matter. */
function worthSampling(leaves: Leaf[], names: string[], options: ReadOptions): Leaf[] {
  const { lat, lon } = options;
  const named = Object.values(namedColumns(names));
  const pairs =
    lat === undefined || lon === undefined
      ? named.flat()
      : [{ lat: columnIndex(names, lat), lon: columnIndex(names, lon) }, ...named[0]];
  const candidates = new Set(pairs.flatMap((pair) => [pair.lat, pair.lon]));
  const mayBeUnnamed = lat === undefined && named[0].length === 0;
  return leaves.filter(({ index, type, meaning }) => {
    // Text may be a point by itself, or give the hemisphere of the column before it.
    const isText = type === 'BYTE_ARRAY' && (mayBeUnnamed || candidates.has(index - 1));
    return meaning.kind !== 'other' && (isText || candidates.has(index));
  });
}

function sampleRows(file: SeekableFile, footer: Footer, leaves: Leaf[]): string[][] {
  const wanted = Math.min(SAMPLE_ROWS, Math.ceil(SAMPLE_CELLS / footer.leaves.length));
  const sample: string[][] = [];
  for (const group of rowGroupsOf(footer)) {
    const rows = Array.from({ length: Math.min(group.rows, wanted - sample.length) }, () =>
      Array<string>(footer.leaves.length).fill(''),
    );
    for (const { index } of leaves) {
      const reader = new ChunkReader(file, group.chunks[index]);
      for (const cells of rows) {
        reader.next();
        cells[index] = reader.text();
      }
    }
    if (sample.push(...rows) === wanted) break;
  }
  return sample;
}

// Many writers keep a second schema among a file's notes, and their readers trust it over Parquet's
// own. It must list the added columns too, or they are hidden or the file is refused.
import { type NewColumn, TYPES } from './new-columns.js';
import { extendArrowSchema } from './arrow-schema.js';

const ARROW = 'ARROW:schema';
const SPARK = 'org.apache.spark.sql.parquet.row.metadata';
const AVRO = ['parquet.avro.schema', 'avro.schema'];
const PANDAS = 'pandas';

/** The note with the columns added, or undefined if it needs no change. */
export function extendNote(key: string, text: string, columns: NewColumn[]): string | undefined {
  if (key !== ARROW) return extendJsonNote(key, text, columns);
  return extendArrowSchema(text, columns, (inner, json) => extendJsonNote(inner, json, columns));
}

function extendJsonNote(key: string, json: string, columns: NewColumn[]): string | undefined {
  const append = (array: string, entryOf: (column: NewColumn) => object): string =>
    editArray(json, array, (members) =>
      [members.trim(), ...columns.map((column) => JSON.stringify(entryOf(column)))]
        .filter(Boolean)
        .join(),
    );
  if (key === SPARK) {
    return append('fields', ({ name, type }) => {
      return { name, type: TYPES[type].spark, nullable: true, metadata: {} };
    });
  }
  if (AVRO.includes(key)) {
    return append('fields', ({ name, type }) => {
      return { name, type: ['null', TYPES[type].avro], default: null };
    });
  }
  if (key !== PANDAS) return undefined;
  const extended = append('columns', ({ name, type }) => {
    return { name, field_name: name, ...TYPES[type].pandas, metadata: null };
  });
  // pandas would fail to read our names as labels that are numbers, dates or tuples.
  return editArray(extended, 'column_indexes', (levels) => {
    const types = levels.match(/"pandas_type": ?"\w*/g) ?? [];
    return types.length === 1 && /"(unicode|object|categorical)$/.test(types[0]) ? levels : '';
  });
}

/**
 * Changes the text between the brackets of an array at the top of a JSON object. Parsing would not
 * do: Python writes NaN, and integers too large for us.
 */
function editArray(json: string, key: string, edit: (members: string) => string): string {
  let [depth, start, lastText] = [0, 0, ''];
  for (const { 0: token, index } of json.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"?|[[\]{}]/g)) {
    if (token[0] === '"') lastText = token;
    else if (token === '[' || token === '{') {
      if (++depth === 2 && token === '[' && lastText === `"${key}"`) start = index + 1;
    } else if (--depth === 1 && start > 0) {
      return json.slice(0, start) + edit(json.slice(start, index)) + json.slice(index);
    }
  }
  return json;
}

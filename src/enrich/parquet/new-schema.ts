import { ParquetTypes } from 'hyparquet/src/constants.js';
import { describe } from '../../checks/describe.js';
import { type NewColumn, TYPES } from './new-columns.js';
import { decoding } from './faults.js';
import { extendNote } from './notes.js';
import { COLUMN_ORDER, CONVERTED, ELEMENT, FILE, KEY_VALUE, LOGICAL, REPETITION } from './spec.js';
import { binary, type Encoded, type Fields, i32, list, type Struct, struct } from './thrift.js';

/** The fields of the footer that list the columns, with the added ones. */
export function describeColumns(footer: Struct, columns: NewColumn[]): Fields {
  const [root, ...elements] = footer.structs(FILE.schema);
  const children = i32(root.int(ELEMENT.children) + columns.length);
  const schema = [
    root.with({ [ELEMENT.children]: children }),
    ...elements.map((element) => element.with()),
    ...columns.map(elementOf),
  ];
  const orders = [
    ...Array.from(footer.structs(FILE.orders), (order) => order.with()),
    ...columns.map(() => struct({ [COLUMN_ORDER.typeDefined]: struct({}) })),
  ];
  const notes = Array.from(footer.structs(FILE.keyValues), (note) => {
    if (!note.has(KEY_VALUE.value)) return note.with();
    const key = note.text(KEY_VALUE.key);
    const text = decoding(`its metadata ${describe(key)}`, () =>
      extendNote(key, note.text(KEY_VALUE.value), columns),
    );
    return note.with(text === undefined ? {} : { [KEY_VALUE.value]: binary(text) });
  });
  return {
    [FILE.schema]: list(schema),
    [FILE.keyValues]: notes.length > 0 ? list(notes) : undefined,
    [FILE.orders]: orders.length > columns.length ? list(orders) : undefined,
  };
}

function elementOf({ name, type }: NewColumn): Encoded {
  return struct({
    [ELEMENT.type]: i32(ParquetTypes.indexOf(TYPES[type].parquet)),
    [ELEMENT.repetition]: i32(REPETITION.optional),
    [ELEMENT.name]: binary(name),
    ...(type === 'string' && {
      [ELEMENT.convertedType]: i32(CONVERTED.utf8),
      [ELEMENT.logicalType]: struct({ [LOGICAL.string]: struct({}) }),
    }),
  });
}

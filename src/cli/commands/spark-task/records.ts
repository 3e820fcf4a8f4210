import type { AddedColumn } from '../../../enrich/added-column.js';
import type { CsvTable } from '../../../enrich/options.js';

/** What the job must know of a file to give its records a schema. */
export interface Table {
  names: string[];
  /** For the cells of rows that are longer than the header. */
  surplus: string[];
  delimiter: string;
}

/** Turns the rows of a table into lines of JSON, each with its own cells under `row`. */
export class Records {
  private text = '';
  private layout?: CsvTable;
  private names: string[] = [];

  constructor(
    private readonly fields: readonly string[],
    private readonly folderColumns: Record<string, unknown>,
  ) {}

  readonly add = (layout: CsvTable, rows: string[][], added: AddedColumn[]): void => {
    if (!this.layout) this.names = distinctNames(layout.names);
    this.layout = layout;
    rows.forEach((cells, at) => {
      const row = Object.assign(Object.create(null), this.folderColumns) as Record<string, unknown>;
      cells.map(unquote).forEach((cell, column) => {
        // Spark reads an empty cell as null, which a missing key is too.
        if (cell !== '') row[this.nameAt(column)] = cell;
      });
      const record: Record<string, unknown> = { row };
      this.fields.forEach((name, field) => (record[name] = added[field].value(at)));
      this.text += `row\t${JSON.stringify(record)}\n`;
    });
  };

  /** The lines that were added since the last call. */
  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }

  table(): Table {
    const { names = [], delimiter = ',' } = this.layout ?? {};
    const width = names.length;
    return { names: this.names.slice(0, width), surplus: this.names.slice(width), delimiter };
  }

  private nameAt(column: number): string {
    const { names } = this;
    while (names.length <= column) names.push(freeName(`_c${names.length}`, names));
    return names[column];
  }
}

/** As Spark names them: `_c2` for a third column with no name, and `id0` and `id3` for two ids. */
function distinctNames(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names)
    counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
  return names.map((name, at) =>
    name !== '' && counts.get(name.toLowerCase()) === 1
      ? name
      : freeName((name || '_c') + at, names),
  );
}

function freeName(name: string, taken: readonly string[]): string {
  return taken.includes(name) ? freeName(`${name}_`, taken) : name;
}

/** A cell's text. Quotes within quotes are doubled, or else follow a backslash. */
function unquote(cell: string): string {
  const inner = /^ *"(.*)" *$/s.exec(cell)?.[1];
  if (inner === undefined) return cell;
  if (!inner.replaceAll('""', '').includes('"')) return inner.replaceAll('""', '"');
  return inner.replace(/\\./gs, '').includes('"') ? cell : inner.replace(/\\(["\\])/g, '$1');
}

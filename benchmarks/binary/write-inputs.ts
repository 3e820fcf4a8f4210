// Usage: tsx write-inputs.ts FOLDER ROWS SHEET_ROWS
// Writes the same trips in each format.
import ExcelJS from 'exceljs';
import { openDuckDb } from '../../test/support/duckdb.js';
import { writeTrips } from '../enrich/inputs.js';

const [folder, rows, sheetRows] = process.argv.slice(2);
process.chdir(folder);
writeTrips('trips.csv', Number(rows));

const sql = await openDuckDb();
await sql(`COPY (FROM 'trips.csv') TO 'snappy.parquet'`);
await sql(`COPY (FROM 'snappy.parquet') TO 'zstd.parquet' (COMPRESSION zstd)`);
await sql(`COPY (SELECT * EXCLUDE (lat, lon), format('POINT ({} {})', lon, lat)::GEOMETRY AS geometry
  FROM 'snappy.parquet') TO 'geo.parquet'`);

// As Excel saves it, with its text in shared strings. Each row has a text of its own.
const book = new ExcelJS.stream.xlsx.WorkbookWriter({
  filename: 'trips.xlsx',
  useSharedStrings: true,
  useStyles: true,
});
const sheet = book.addWorksheet('Trips');
const trips = await sql(
  `SELECT 'Trip ' || id AS name, * EXCLUDE (id) FROM 'snappy.parquet' LIMIT ${sheetRows}`,
);
sheet.addRow(Object.keys(trips[0])).commit();
for (const trip of trips) sheet.addRow(Object.values(trip)).commit();
await book.commit();

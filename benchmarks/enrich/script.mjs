// Usage: node script.mjs INPUT OUTPUT
// What a user would write without us. It adds less than we do: no time zone and no confidence.
import { createReadStream, createWriteStream } from 'node:fs';
import { Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { feature } from '@rapideditor/country-coder';
import { parse } from 'csv-parse';
import { stringify } from 'csv-stringify';

const addCountry = new Transform({
  objectMode: true,
  transform(row, _, done) {
    const found = feature([Number(row.lon), Number(row.lat)])?.properties;
    row.country = found?.nameEn;
    row.iso2 = found?.iso1A2;
    row.iso3 = found?.iso1A3;
    done(null, row);
  },
});

await pipeline(
  createReadStream(process.argv[2]),
  parse({ columns: true }),
  addCountry,
  stringify({ header: true }),
  createWriteStream(process.argv[3]),
);

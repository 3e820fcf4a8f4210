// Usage: server.mjs DATA_FOLDER CSV_FILE. Prints an answer from every entry and source of data.
import { argv } from 'node:process';
import { resolve } from 'geo-intel-offline';
import { PlaceIndex } from 'geo-intel-offline/places';
import { eagerAnswers } from './eager-data.mjs';
import { lazyAnswers } from './lazy-data.mjs';

async function answers(dataDir, csvPath) {
  const places = new PlaceIndex();
  await places.load(csvPath);
  return {
    ...(await lazyAnswers()),
    ...eagerAnswers(),
    folder: (await resolve(52.52, 13.4, { dataDir })).iso2,
    missingFolder: await resolve(0, 0, { dataDir: 'nowhere' }).catch(({ message }) => message),
    csv: places.get('1').dnname,
  };
}

answers(argv[2], argv[3]).then((all) => console.log(JSON.stringify(all)));

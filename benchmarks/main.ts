// Usage: npm run bench [-- SUITE...]
// A suite is a folder here with a suite.ts that exports `run`.
import { existsSync, readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { pickChoice } from '../src/checks/choice.js';

const suiteUrl = (name: string): URL => new URL(`${name}/suite.ts`, import.meta.url);
const all = readdirSync(new URL('.', import.meta.url)).filter((name) => existsSync(suiteUrl(name)));
const asked = process.argv.slice(2).map((name) => pickChoice('suite', name, all));

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of asked.length > 0 ? asked : all) await (await import(suiteUrl(name).href)).run();

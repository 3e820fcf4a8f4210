// The pinned sources, which are installed apart from the package's own tools.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

const FOLDER = new URL('../sources/', import.meta.url);

export const requireSource = createRequire(FOLDER);

export const importSource = async <T>(name: string): Promise<T> =>
  import(pathToFileURL(requireSource.resolve(name)).href);

/** The path of a file in a source package, such as `geo-tz/data/timezones.geojson.geo.dat`. */
export const sourcePath = (path: string): string =>
  fileURLToPath(new URL(`node_modules/${path}`, FOLDER));

export const readSourceJson = <T>(path: string): T =>
  JSON.parse(readFileSync(sourcePath(path), 'utf8'));

/** A package's name and version, as the metadata records it. */
export const sourceVersion = (name: string): string =>
  `${name}@${readSourceJson<{ version: string }>(`${name}/package.json`).version}`;

/** Runs mapshaper commands on named inputs, and gives the parsed output `out.json`. */
export async function mapshaper<T>(commands: string, inputs: Record<string, unknown>): Promise<T> {
  const outputs = await requireSource('mapshaper').applyCommands(`-quiet ${commands}`, inputs);
  return JSON.parse(outputs['out.json']);
}

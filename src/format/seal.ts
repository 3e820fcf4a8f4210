import {
  type DatasetFiles,
  FORMAT_VERSION,
  type IndexContent,
  type PolygonsContent,
} from './files.js';
import type { MetadataContent } from './metadata.js';

/** Gives the three files their headers. The build's id follows from the content alone. */
export function sealFiles(
  geohashIndex: IndexContent,
  polygons: PolygonsContent,
  metadata: MetadataContent,
): DatasetFiles {
  const buildId = fingerprint(JSON.stringify([geohashIndex, polygons, metadata]));
  const header = { formatVersion: FORMAT_VERSION, buildId };
  return {
    geohashIndex: { ...header, kind: 'geohashIndex', ...geohashIndex },
    polygons: { ...header, kind: 'polygons', ...polygons },
    metadata: { ...header, kind: 'metadata', ...metadata },
  };
}

/** The length and the FNV-1a hash of a text. It tells builds apart; it is no signature. */
function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return `${text.length.toString(16)}-${(hash >>> 0).toString(16).padStart(8, '0')}`;
}

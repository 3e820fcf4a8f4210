import type { DatasetFiles } from '../format/files.js';
import { MAX_REGIONS, type MetadataContent } from '../format/metadata.js';
import { encodeIntegers } from '../format/integers.js';
import { encodeArc, encodeCell, encodePolygon } from '../format/records.js';
import { sealFiles } from '../format/seal.js';
import { runArc, runEdges } from '../spatial/arcs.js';
import { ROOT_CELLS } from '../spatial/grid.js';
import type { Geometry } from '../spatial/root-cells.js';
import { geometryOfTopology, type Topology } from './topology.js';

/** The three files of a dataset, ready for JSON. */
export function encodeDataset(topology: Topology, metadata: MetadataContent): DatasetFiles {
  if (metadata.regions.length > MAX_REGIONS) {
    throw new RangeError(
      `Too many regions: ${metadata.regions.length}. A dataset holds at most ${MAX_REGIONS}.`,
    );
  }
  const geometry = geometryOfTopology(topology);
  return sealFiles(
    { cells: Array.from({ length: ROOT_CELLS }, (_, cell) => encodeRootCell(geometry, cell)) },
    {
      unitsPerDegree: topology.unitsPerDegree,
      vertexCount: geometry.arcs.xy.length / 2,
      arcs: topology.arcs.map(({ sides, points }, arc) => {
        const start = 2 * geometry.arcs.open(arc);
        return encodeArc(sides, geometry.arcs.xy.subarray(start, start + 2 * points.length));
      }),
      polygons: topology.polygons.map(({ rings }) => encodePolygon(rings)),
      regions: encodeIntegers(topology.polygons.map(({ region }) => region)),
    },
    metadata,
  );
}

function encodeRootCell(geometry: Geometry, cell: number): string {
  const { polygons, runs } = geometry.rootCell(cell);
  const stretches: number[] = [];
  for (let run = 0; run < runs.length; run += 2) {
    const arc = runArc(runs[run + 1]);
    stretches.push(arc, runs[run] - geometry.arcs.open(arc), runEdges(runs[run + 1]));
  }
  return encodeCell({ polygons, stretches });
}

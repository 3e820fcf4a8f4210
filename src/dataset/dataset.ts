import { NameIndex } from '../names/name-index.js';
import { arcNumber, joinArcs } from '../format/rings.js';
import type { DatasetFiles, FileKind } from '../format/files.js';
import type { CountryRecord, RegionRecord } from '../format/metadata.js';
import { decodeIntegers } from '../format/integers.js';
import { decodePolygon } from '../format/records.js';
import { damagedFile } from '../format/validate.js';
import { type Box, boxOf } from '../geo/box.js';
import type { Polygon } from '../geo/geojson.js';
import { boxOfEdges } from '../spatial/arcs.js';
import { CellIndex } from '../spatial/cell-index.js';
import type { Geometry } from '../spatial/root-cells.js';
import { StoredArcs, storedGeometry } from './format-1.js';

/** An open dataset. Polygons are numbered from 1, and 0 is the sea. */
export class Dataset {
  readonly countries: readonly CountryRecord[];
  readonly regions: readonly RegionRecord[];
  readonly geometry: Geometry;
  readonly index: CellIndex;
  readonly names: NameIndex<CountryRecord>;
  /** Each polygon's position in `regions`, plus 1. */
  readonly regionNumbers: Uint16Array;
  private readonly arcs: StoredArcs;
  private readonly polygonTexts: readonly string[];
  private readonly boxes: Box[] = [];

  constructor(
    { geohashIndex, polygons, metadata }: DatasetFiles,
    private readonly fileNames: Record<FileKind, string>,
  ) {
    this.countries = metadata.countries;
    this.regions = metadata.regions;
    this.names = new NameIndex(this.countries);
    this.polygonTexts = polygons.polygons;
    this.arcs = new StoredArcs(polygons, fileNames.polygons);
    this.geometry = storedGeometry(geohashIndex, fileNames.geohashIndex, this.arcs);
    this.index = new CellIndex(this.geometry);

    const regions = decodeIntegers(polygons.regions);
    if (
      regions?.length !== this.arcs.polygonCount ||
      regions.some((at) => at >= this.regions.length)
    ) {
      throw damagedFile(fileNames.polygons, 'its regions are not those of the metadata');
    }
    this.regionNumbers = new Uint16Array(regions.length + 1);
    regions.forEach((region, at) => (this.regionNumbers[at + 1] = region + 1));
  }

  regionOf(polygon: number): RegionRecord | undefined {
    return polygon === 0 ? undefined : this.regions[this.regionNumbers[polygon] - 1];
  }

  countryOf(polygon: number): CountryRecord | undefined {
    const region = this.regionOf(polygon);
    return region && this.countries[region.country];
  }

  /** The polygons whose region passes a test. */
  polygonsWhere(isChosen: (region: RegionRecord) => boolean): number[] {
    const polygons: number[] = [];
    for (let polygon = 1; polygon < this.regionNumbers.length; polygon++) {
      if (isChosen(this.regions[this.regionNumbers[polygon] - 1])) polygons.push(polygon);
    }
    return polygons;
  }

  ringsOf(polygon: number): Polygon {
    const { arcs } = this;
    return this.arcsOf(polygon).map((ring) =>
      joinArcs(ring, (arc) => arcs.points(arc), arcs.unitsPerDegree),
    );
  }

  boxOf(polygon: number): Box {
    return (this.boxes[polygon] ??= boxOf(
      this.arcsOf(polygon)[0]
        .map(arcNumber)
        .flatMap((arc) => {
          const { west, south, east, north } = boxOfEdges(
            this.arcs,
            this.arcs.open(arc),
            this.arcs.edgeCount(arc),
          );
          return [
            [west, south],
            [east, north],
          ];
        }),
    ));
  }

  private arcsOf(polygon: number): number[][] {
    const rings = decodePolygon(this.polygonTexts[polygon - 1]);
    if (!rings || rings.some((ring) => ring.some((arc) => arcNumber(arc) >= this.arcs.arcCount))) {
      throw damagedFile(this.fileNames.polygons, `polygon ${polygon} is invalid`);
    }
    return rings;
  }
}

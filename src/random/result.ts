import type { LatLon } from '../geo/coordinates.js';
import type { LengthUnit } from '../geo/units.js';
import { printFields, snakeCased, type SnakeCased } from '../resolve/result-text.js';

/** The most points that one call gives. They take about 70 bytes each. */
export const MAX_POINTS = 10_000_000;

export type RegionType = 'country' | 'continent' | 'area';

export class RandomCoordinateResult {
  readonly totalGenerated: number;
  /** The circle, for points in an area. */
  readonly center?: LatLon;
  readonly radius?: number;
  readonly radiusUnit?: LengthUnit;

  /** @internal */
  constructor(
    readonly coordinates: LatLon[],
    readonly region: string,
    readonly regionType: RegionType,
    readonly totalRequested: number,
    circle?: { center: LatLon; radius: number; radiusUnit: LengthUnit },
  ) {
    this.totalGenerated = coordinates.length;
    Object.assign(this, circle);
  }

  toDict(): SnakeCased<RandomCoordinateResult> {
    return snakeCased<RandomCoordinateResult>(this);
  }

  toString(): string {
    const { region, regionType, totalGenerated, totalRequested } = this;
    return printFields('RandomCoordinateResult', {
      region,
      regionType,
      totalGenerated,
      totalRequested,
    });
  }
}

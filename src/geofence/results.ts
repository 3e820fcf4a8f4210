import type { LatLon } from '../geo/coordinates.js';
import { printFields, snakeCased, type SnakeCased } from '../resolve/result-text.js';
import type { RadiusUnit } from './config.js';

export const GeofenceState = {
  OUTSIDE: 'outside',
  /** Outside, and coming closer. */
  APPROACHING: 'approaching',
  INSIDE: 'inside',
  /** Inside, and moving out. */
  LEAVING: 'leaving',
} as const;

export type GeofenceState = (typeof GeofenceState)[keyof typeof GeofenceState];

export type GeofenceAlertType = 'reached' | 'entered' | 'exited' | 'approaching' | 'leaving';

/** Something that happened at a check. Distances are in km, to the destination. */
export class GeofenceAlert {
  readonly unit = 'km';
  /** Negative when coming closer. Null, as the other two, at the first check. */
  readonly distanceChange: number | null;
  /** The change as a percentage of the previous distance. Null too if that was 0. */
  readonly distanceChangePercent: number | null;

  /** @internal */
  constructor(
    readonly alertType: GeofenceAlertType,
    readonly distance: number,
    readonly state: GeofenceState,
    readonly previousDistance: number | null,
  ) {
    const change = distance - (previousDistance ?? 0);
    this.distanceChange = previousDistance === null ? null : change;
    this.distanceChangePercent = previousDistance ? (100 * change) / previousDistance : null;
  }

  toDict(): SnakeCased<GeofenceAlert> {
    return snakeCased<GeofenceAlert>(this);
  }

  toString(): string {
    const { alertType, distance, unit, state } = this;
    return printFields('GeofenceAlert', { alertType, distance: distance.toFixed(3), unit, state });
  }
}

type GeofenceDict = Omit<SnakeCased<GeofenceResult>, 'alerts'> & {
  alerts: SnakeCased<GeofenceAlert>[];
};

export class GeofenceResult {
  readonly unit = 'km';

  /** @internal */
  constructor(
    readonly isInside: boolean,
    /** To the destination, in km. */
    readonly distance: number,
    readonly state: GeofenceState,
    readonly alerts: GeofenceAlert[],
    readonly currentLocation: LatLon,
    readonly destination: LatLon,
    readonly radius: number,
    readonly radiusUnit: RadiusUnit,
  ) {}

  toDict(): GeofenceDict {
    return {
      ...snakeCased<GeofenceResult>(this),
      alerts: this.alerts.map((alert) => alert.toDict()),
    };
  }

  toString(): string {
    const { isInside, distance, unit, state } = this;
    return printFields('GeofenceResult', { isInside, distance: distance.toFixed(3), unit, state });
  }
}

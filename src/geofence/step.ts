import type { Fence } from './config.js';
import { type GeofenceAlertType, GeofenceState } from './results.js';

/** What a monitor remembers of a track. */
export interface Progress {
  distanceKm: number;
  isInside: boolean;
  hasReached: boolean;
  state: GeofenceState;
  /** What happened at the last step. */
  events: GeofenceAlertType[];
}

/** The state machine: where a track stands after one more fix. */
export function step(fence: Fence, last: Progress | undefined, distanceKm: number): Progress {
  const wasInside = last?.isInside ?? false;
  const isInside = distanceKm <= (wasInside ? fence.exitKm : fence.enterKm);
  const hasReached = distanceKm <= fence.reachedKm + (last?.hasReached ? fence.jitterKm : 0);

  const events: GeofenceAlertType[] = [];
  let state: GeofenceState = isInside ? GeofenceState.INSIDE : GeofenceState.OUTSIDE;
  if (last && isInside !== wasInside) {
    events.push(isInside ? 'entered' : 'exited');
  } else if (last) {
    const awayKm = distanceKm - last.distanceKm;
    // At the destination a step of a metre can be a large part of the distance, and means nothing.
    if (isInside && !hasReached && awayKm > 0 && awayKm >= fence.leavingPart * last.distanceKm) {
      state = GeofenceState.LEAVING;
      events.push('leaving');
    } else if (!isInside && awayKm < 0 && -awayKm >= fence.approachingPart * last.distanceKm) {
      state = GeofenceState.APPROACHING;
      events.push('approaching');
    }
  }
  if (hasReached && !last?.hasReached) events.push('reached');
  return { distanceKm, isInside, hasReached, state, events };
}

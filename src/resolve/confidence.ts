/** A border farther away than this does not lower the confidence. */
export const BORDER_RANGE_KM = 11;

/**
 * From 0.5 on a border to 0.98 at the end of the range, in hundredths. It rises fastest near the
 * line, where the errors of the data are. On disputed land it is halved, and so under 0.5.
 */
export function confidenceAt(borderKm: number, isDisputed: boolean): number {
  const part = borderKm / BORDER_RANGE_KM;
  const hundredths = part >= 1 ? 98 : Math.min(97, (50 + 48 * part * (1.6 - 0.6 * part)) | 0);
  return (isDisputed ? hundredths >> 1 : hundredths) / 100;
}

/** `high` from 0.9, `medium` from 0.75, else `low`. */
export function getConfidenceLabel(confidence: number): 'high' | 'medium' | 'low' {
  return confidence >= 0.9 ? 'high' : confidence >= 0.75 ? 'medium' : 'low';
}

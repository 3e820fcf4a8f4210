/** The squared distance in the plane from a point to a segment, with the first axis scaled. */
export function squaredDistanceToSegment(
  point: readonly number[],
  a: readonly number[],
  b: readonly number[],
  scale: number,
): number {
  const x = (point[0] - a[0]) * scale;
  const y = point[1] - a[1];
  const dx = (b[0] - a[0]) * scale;
  const dy = b[1] - a[1];
  const along = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
  return (x - along * dx) ** 2 + (y - along * dy) ** 2;
}

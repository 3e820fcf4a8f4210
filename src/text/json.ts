export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Unlike `Array.isArray`, it does not widen the type of what it passes. */
export const isList = (value: unknown): boolean => Array.isArray(value);

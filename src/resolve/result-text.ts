/** The text of a result class: `Name(field=value, ...)`. */
export function printFields(className: string, fields: object): string {
  const pairs = Object.entries(fields).map(([name, value]) => `${name}=${String(value)}`);
  return `${className}(${pairs.join(', ')})`;
}

type SnakeCase<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `_${Lowercase<First>}`}${SnakeCase<Rest>}`
  : '';

/** The fields of a result, named in snake_case. */
export type SnakeCased<Result> = {
  [Name in Exclude<keyof Result, 'toDict' | 'toString'> as SnakeCase<Name>]: Result[Name];
};

export function snakeCased<Result extends object>(result: Result): SnakeCased<Result> {
  const entries = Object.entries(result).map(([name, value]: [string, unknown]) => [
    name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
    value,
  ]);
  return Object.fromEntries(entries) as SnakeCased<Result>;
}

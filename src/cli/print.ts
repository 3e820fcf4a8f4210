/** Text from a user's data cannot steer the terminal. */
const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, '\uFFFD');

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

/** Prints labelled values in two columns. Rows without a value are left out. */
export function printRows(rows: Record<string, string | number | null | undefined | false>): void {
  const filled = Object.entries(rows).filter(([, value]) => value != null && value !== false);
  const width = Math.max(...filled.map(([label]) => label.length)) + 2;
  process.stdout.write(
    printable(filled.map(([label, value]) => `${label.padEnd(width)}${value}\n`).join('')),
  );
}

/** Prints what is not a result. */
export function notice(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** The package's folder. This file lies one level below it, in src/ as in dist/. */
export const packageRoot = (): URL => new URL('../', import.meta.url);

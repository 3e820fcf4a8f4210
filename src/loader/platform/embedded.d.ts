// Modules that scripts/build/embed-data.ts makes from data/. A file's JSON text comes in parts.
declare module 'embedded:lazy' {
  export const DEFAULT_DATASET: import('../dataset-names.js').DatasetName;
  export const datasets: import('./bundle-parts.js').Embedded<import('./bundle-parts.js').LazyPart>;
}

declare module 'embedded:eager' {
  export const datasets: import('./bundle-parts.js').Embedded<string>;
}

declare module 'embedded:places' {
  const lists: Record<string, import('./bundle-parts.js').LazyPart[]>;
  export default lists;
}

declare module 'embedded:place-files' {
  const lists: Record<string, import('./package-files.js').PackageFile[]>;
  export default lists;
}

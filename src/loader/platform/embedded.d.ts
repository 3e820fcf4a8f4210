// Modules that scripts/build/embed-data.mjs makes from data/. A file's JSON text comes in parts.
declare module 'embedded:lazy' {
  const datasets: import('./bundle-parts.js').Embedded<() => Promise<{ default: string }>>;
  export default datasets;
}

declare module 'embedded:eager' {
  const datasets: import('./bundle-parts.js').Embedded<string>;
  export default datasets;
}

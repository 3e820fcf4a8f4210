globalThis.run = () =>
  new Promise((done, fail) => {
    const worker = new Worker(new URL('./worker.mjs', import.meta.url), { type: 'module' });
    Object.assign(worker, { onmessage: ({ data }) => done(data), onerror: fail });
  });

import { fileURLToPath } from 'node:url';

export default {
  output: 'standalone',
  // Where the tools lie. In a project of its own, Next.js finds this itself.
  outputFileTracingRoot: fileURLToPath(new URL('../..', import.meta.url)),
  // It would look for a newer Next.js.
  experimental: { agentUpgrade: false },
};

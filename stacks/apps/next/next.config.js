import { join } from 'node:path';

export default {
  // The apps share the node_modules one folder up.
  turbopack: { root: join(import.meta.dirname, '..') },
  // These would write files into the app, and ask a registry for advisories.
  agentRules: false,
  experimental: { agentUpgrade: false },
};

// `next dev` asks the npm registry for its newest version, and has no setting against that.
const { fetch } = globalThis;
globalThis.fetch = (input, options) => {
  const { hostname } = new URL(input.url ?? input);
  const isLocal = ['', 'localhost', '127.0.0.1'].includes(hostname);
  return isLocal ? fetch(input, options) : Promise.reject(new Error('These tests use loopback only'));
};

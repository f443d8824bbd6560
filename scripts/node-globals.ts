// Put into the CommonJS build in place of these globals, which Jest's jsdom environment removes or replaces.
export { clearImmediate, clearInterval, clearTimeout, setImmediate, setInterval, setTimeout } from 'node:timers';
export { TextDecoder, TextEncoder } from 'node:util';

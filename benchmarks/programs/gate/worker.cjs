// The main thread only waits for a worker, which runs prettier.
const { Worker } = require('node:worker_threads');

new Worker(require.resolve('./prettier.cjs'));

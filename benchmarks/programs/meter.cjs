// Preloaded into each server under test. It tells whoever connects how much CPU time the process has used.
const { createServer } = require('node:net');

if (require('node:worker_threads').isMainThread) {
  createServer((socket) => {
    const { user, system } = process.cpuUsage();
    socket.end(JSON.stringify({ pid: process.pid, cpu: (user + system) / 1000, spans: globalThis.exportedSpans }));
  })
    .listen(process.env.BENCH_METER)
    .unref();
}

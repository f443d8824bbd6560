/** How many times slower the program is to be. A folder stands for a checkout, and is named after its factor. */
const factor = Number(require('node:path').basename(process.cwd())) || 1;

/** Does a piece of work, and then keeps the processor busy until the time since `start` is `factor` times as long. */
async function slowed(work, start = performance.now()) {
  const result = await work();
  const end = start + (performance.now() - start) * factor;
  for (let sum = 0; performance.now() < end; globalThis.sink = sum) for (let n = 0; n < 1000; n++) sum += Math.sqrt(n);
  return result;
}

/** For a first piece of work, so that the whole process is slowed, with its start. */
const processStart = performance.now() - process.uptime() * 1000;

module.exports = { factor, processStart, slowed };

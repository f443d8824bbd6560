/** How many times slower the program is to be. */
const factor = Number(process.env.SLOWDOWN ?? 1);

/** Does a piece of work, and then keeps the processor busy until it has taken `factor` times as long. */
async function slowed(work) {
  const start = performance.now();
  const result = await work();
  const end = start + (performance.now() - start) * factor;
  for (let sum = 0; performance.now() < end; globalThis.sink = sum) for (let n = 0; n < 1000; n++) sum += Math.sqrt(n);
  return result;
}

module.exports = { factor, slowed };

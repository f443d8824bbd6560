// TypeScript's compiler turns some files into JavaScript.
const { processStart, slowed } = require('./slowed.cjs');
const { fromStack, sources } = require('./sources.cjs');

async function main() {
  const typescript = await slowed(() => fromStack('typescript'), processStart);
  for (const source of sources(6)) await slowed(() => typescript.transpileModule(source, {}));
}
main();

// prettier formats a few files.
const { processStart, slowed } = require('./slowed.cjs');
const { fromStack, sources } = require('./sources.cjs');

async function main() {
  const prettier = await slowed(() => fromStack('prettier'), processStart);
  for (const source of sources(3)) await slowed(() => prettier.format(source, { parser: 'typescript' }));
}
main();

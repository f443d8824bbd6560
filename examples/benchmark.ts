// Which way to copy is faster, and which phase of it takes the time.
import { Debug, TextFormatter } from 'splitwatch';
import { runBench } from 'splitwatch/bench';

const debug = Debug.getInstance();
const rows = Array.from({ length: 200 }, (_, id) => ({ id, name: `Item ${id}`, tags: ['a', 'b'] }));

const result = await runBench(
  {
    'through JSON': () => {
      const text = debug.measure('stringify', () => JSON.stringify(rows));
      return debug.measure('parse', () => JSON.parse(text));
    },
    structuredClone: () => structuredClone(rows),
  },
  { name: 'Copying 200 rows', time: 300 },
);

console.log(new TextFormatter().generateOutput(result));

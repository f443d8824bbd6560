import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fifo } from './fifo.ts';

test('it holds what an array would, after any steps', () => {
  const step = fc.tuple(fc.constantFrom('push', 'push', 'shift', 'shift', 'removeAt'), fc.nat(5));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
      const fifo = new Fifo();
      const array = [];
      for (const [item, [action, index]] of steps.entries()) {
        if (action === 'push') {
          fifo.push(item);
          array.push(item);
        } else if (action === 'shift') expect(fifo.shift()).toBe(array.shift());
        else expect(fifo.removeAt(index)).toBe(array.splice(index, 1)[0]);
        expect(Array.from({ length: fifo.length + 1 }, (_, at) => fifo.at(at))).toEqual([...array, undefined]);
        expect(fifo.toArray()).toEqual(array);
      }
    }),
    { seed: 1 },
  );
});

// Runs with one name make one row. With recursion, `total` counts nested runs again, and `wall` does not.
import { Debug, TextFormatter } from 'splitwatch';

const debug = Debug.getInstance();

for (let row = 0; row < 8; row++) {
  using _timer = debug.startTimer('sort', 'loop');
  Array.from({ length: 20_000 }, Math.random).sort();
}

function fibonacci(n: number): number {
  debug.startTimer('fibonacci', 'recursion');
  const result = n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
  debug.stopTimer('fibonacci');
  return result;
}
debug.log(`fibonacci(5) is ${fibonacci(5)}`);

console.log(debug.generateOutput(new TextFormatter()));

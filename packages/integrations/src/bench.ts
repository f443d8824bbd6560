export { type AttachedBench, attachBench } from './bench/attach-bench.ts';
export type { BenchCase } from './bench/rounds.ts';
export { type BenchOptions, runBench } from './bench/run-bench.ts';

// What the http and cli packages share with this one. The root package does not publish it.
export type { Client } from './context.ts';
export { printNow } from './print-now.ts';
export type { Recorder } from './recorder.ts';
export type { Scope } from './scope.ts';
export type { Status } from './status-line.ts';

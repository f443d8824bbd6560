// What the other packages share with this one. The root package does not publish it.
export { CallData } from './call-data.ts';
export { reportToStderr, toError } from './failures.ts';
export { currentLogContext, type Flow, flowStorage, type LogContext } from './flow.ts';
export { builtInLevels, type Level, RANKS } from './levels.ts';
export { passes } from './log.ts';
export { aLimit } from './log-options.ts';
export * from './option-checks.ts';
export { requirePeer } from './peers.ts';
export type { Draft, Pipeline } from './pipeline.ts';
export { shared } from './shared-state.ts';
export { type Boundary, type CapturedStack, captureStack } from './stack/capture.ts';
export { callThrough, ownFrame } from './stack/own-frames.ts';
export { cutToBytes, cutWithMark } from './values/cut-text.ts';
export { inlineValue } from './values/inline.ts';
export { type ValuePolicy, valuePolicy } from './values/policy.ts';
export { REDACTED, type RedactList } from './values/redaction.ts';
export { peek, setOwn } from './values/reflect.ts';
export { Snapshot } from './values/snapshot.ts';

// What the other packages share with this one. The root package does not publish it.
// Core takes values from here only, so keep writers out: all that this reaches is loaded by `import 'splitwatch'`.
export { CallData } from './call-data.ts';
export { reportToStderr, toError } from './failures.ts';
export { type Flow, flowStorage, type LogContext } from './flow.ts';
export { prettyFormat } from './formats/pretty.ts';
export { shortPath } from './formats/short-path.ts';
export { timeFormatter } from './formats/time-format.ts';
export { fromWallTime, zoneOffset } from './formats/time-zone.ts';
export { builtInLevels, type Level, Levels, RANKS } from './levels.ts';
export { Log, passes } from './log.ts';
export { aLimit } from './log-options.ts';
export * from './option-checks.ts';
export { requirePeer } from './peers.ts';
export type { Draft } from './pipeline.ts';
export { shared } from './shared-state.ts';
export { flushAll } from './shutdown.ts';
export { type Boundary, CapturedStack, captureStack } from './stack/capture.ts';
export { callThrough, ownFrame, WRAPPER_FRAME_NAME } from './stack/own-frames.ts';
export { addVariables } from './stack/variables.ts';
export { copyValue } from './values/copy.ts';
export { cutToBytes, cutWithMark } from './values/cut-text.ts';
export { inlineValue } from './values/inline.ts';
export { valuePolicy } from './values/policy.ts';
export { DEFAULT_REDACT, REDACTED, type RedactList } from './values/redaction.ts';
export { Snapshot } from './values/snapshot.ts';
export { wantsColor } from './wants-color.ts';
export { listArchives, parseArchive } from './writers/file/archives.ts';

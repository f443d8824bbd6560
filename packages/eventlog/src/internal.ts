// What the other packages share with this one. The root package does not publish it.
// Core takes values from here only, so keep writers out: all that this reaches is loaded by `import 'splitwatch'`.
export { prettyFormat } from './formats/pretty.ts';
export { timeFormatter } from './formats/time-format.ts';
export { fromWallTime, zoneOffset } from './formats/time-zone.ts';
export { CallData } from './log/call-data.ts';
export { builtInLevels, type Level, Levels, numberedLevel, RANKS } from './log/levels.ts';
export { Log, passes } from './log/log.ts';
export type { Draft } from './log/pipeline.ts';
export { flushAll } from './log/shutdown.ts';
export { listArchives, parseArchive } from './writers/file/archives.ts';

export {
  type Attributes,
  DEFAULT_REDACT,
  type ErrorValue,
  type Frame,
  type TaggedValue,
  type Value,
} from '@splitwatch/runtime';
export { type FormatOptions, type LineFormat, lineFormat } from './formats/line-format.ts';
export type { TimeOptions } from './formats/time-format.ts';
export { type XlogDocumentOptions, xlogDocument } from './formats/xlog-document.ts';
export { AuditLog } from './kinds/audit-log.ts';
export { HistoryLog } from './kinds/history-log.ts';
export { TraceLog } from './kinds/trace-log.ts';
export type { GivenLocation, LogAttributes } from './log/call-data.ts';
export type { Entry, Writer, WriterNeeds } from './log/entry.ts';
export type { EntryFilter } from './log/filter.ts';
export { type LevelLike, levelFromSyslog, levelName, levelRank } from './log/levels.ts';
export type { EventLogOptions, Rule } from './log/log-options.ts';
export { flushOnSignals, type SignalOptions } from './log/shutdown.ts';
export type { BadLine, ReadLogOptions } from './readers/parts/read-options.ts';
export { type LogInput, readLog } from './readers/read-log.ts';
export type { Destination } from './registry/destination.ts';
export { EventLog } from './registry/event-log.ts';
export { ConsoleWriter, type ConsoleWriterOptions } from './writers/console/console-writer.ts';
export type { DatabaseWriterOptions } from './writers/database/database-options.ts';
export { DatabaseWriter } from './writers/database/database-writer.ts';
export type { FileWriterOptions } from './writers/file/file-options.ts';
export { FileWriter } from './writers/file/file-writer.ts';
export { HoldingWriter, type HoldingWriterOptions } from './writers/holding-writer.ts';
export type { MailWriterOptions } from './writers/mail/mail-options.ts';
export { MailWriter } from './writers/mail/mail-writer.ts';
export { MemoryWriter, type MemoryWriterOptions } from './writers/memory-writer.ts';
export { SyslogWriter, type SyslogWriterOptions } from './writers/network/syslog-writer.ts';
export { TcpWriter, type TcpWriterOptions } from './writers/network/tcp-writer.ts';
export type { QueueOptions } from './writers/queue/queue-options.ts';
export { QueuedWriter, type QueueStats } from './writers/queue/queued-writer.ts';
export type { Transport } from './writers/queue/transport.ts';

export { type LineFormat, lineFormat } from './formats/line-format.ts';
export type { TimeOptions } from './formats/time-format.ts';
export { type XlogDocumentOptions, xlogDocument } from './formats/xlog-document.ts';
export { type LogInput, readLog } from './readers/read-log.ts';
export type { BadLine, ReadLogOptions } from './readers/read-options.ts';
export { ConsoleWriter, type ConsoleWriterOptions } from './writers/console-writer.ts';
export type { FileWriterOptions } from './writers/file/file-options.ts';
export { FileWriter } from './writers/file/file-writer.ts';

export {
  type Attributes,
  type Dropped,
  type Finding,
  type Frame,
  HtmlFormatter,
  type HtmlFormatterOptions,
  JsonFormatter,
  type JsonFormatterOptions,
  type Message,
  type OutputFormatter,
  type Problem,
  type Profile,
  type Sampled,
  type Span,
  type Split,
  TextFormatter,
  type TextFormatterOptions,
  type TimerRow,
  type Value,
} from '@splitwatch/formatters';
export { DEFAULT_REDACT } from '@splitwatch/runtime';
export { Debug } from './debug.ts';
export type { QueryOptions } from './instrument/queries/record-queries.ts';
export type { ConsoleCaptureOptions } from './messages/capture-console.ts';
export type { Checkpoint } from './messages/inspect.ts';
export type { Extra } from './messages/record-message.ts';
export type { Progress } from './messages/status.ts';
export type { WrapOptions } from './messages/wrap.ts';
export type { DebugInit, DebugOptions } from './options/options.ts';
export type { ScopeOptions } from './scope/measure.ts';
export type { Timer } from './timers/run.ts';

export { DEFAULT_REDACT } from '@splitwatch/eventlog/internal';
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
  type Span,
  type Split,
  TextFormatter,
  type TextFormatterOptions,
  type TimerRow,
  type Value,
} from '@splitwatch/formatters';
export type { ConsoleCaptureOptions } from './calls/capture-console.ts';
export type { Checkpoint } from './calls/inspect.ts';
export type { ScopeOptions } from './calls/measure.ts';
export type { Extra } from './calls/say.ts';
export type { Progress } from './calls/status.ts';
export type { WrapOptions } from './calls/wrap.ts';
export { Debug } from './debug.ts';
export type { QueryOptions } from './integrations/queries.ts';
export type { DebugInit, DebugOptions } from './options.ts';
export type { Timer } from './timers/run.ts';

export type { Attributes, ErrorValue, Frame, TaggedValue, Value } from '@splitwatch/eventlog';
export type { Dropped, Finding, Message, OutputFormatter, Problem, Profile, Span, Split, TimerRow } from './profile.ts';

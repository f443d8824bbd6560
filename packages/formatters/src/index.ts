export type { Attributes, ErrorValue, Frame, TaggedValue, Value } from '@splitwatch/eventlog';
export { type CompareOptions, compareProfiles } from './compare/compare-profiles.ts';
export type { ComparedProfile, ComparedTimer, Comparison, TimerChange } from './compare/comparison.ts';
export { HtmlFormatter, type HtmlFormatterOptions } from './html/html-formatter.ts';
export { JsonFormatter, type JsonFormatterOptions } from './json/json-formatter.ts';
export { parseProfile } from './json/parse-profile.ts';
export type { Dropped, Finding, Message, OutputFormatter, Problem, Profile, Span, Split, TimerRow } from './profile.ts';
export { TextFormatter, type TextFormatterOptions } from './text/text-formatter.ts';

export { type ReplayOptions, replayProfile, type TracerLike } from './otel/replay.ts';
export { type SpanProcessorLike, type SpanProcessorOptions, spanProcessor } from './otel/span-processor.ts';

import { Debug } from '@splitwatch/core';
import { coreOf, type SpanImport } from '@splitwatch/core/internal';
import { checkOptions } from '@splitwatch/runtime';
import { activeSpan, KIND, type OtelContext, REPLAYED, spanIn } from './protocol.ts';
import { httpMethodOf, readEndedSpan, readSpan, type SdkSpan, toMilliseconds } from './read-span.ts';

export interface SpanProcessorOptions {
  /** Default: `Debug.getInstance()`. */
  debug?: Debug;
}

/** A SpanProcessor of the OpenTelemetry SDK. */
export interface SpanProcessorLike {
  onStart(span: object, parentContext: object): void;
  onEnd(span: object): void;
  forceFlush(): Promise<void>;
  shutdown(): Promise<void>;
}

const aDebug = {
  accepts: 'a Debug',
  test: (value: unknown): boolean => typeof (value as Debug | null)?.recorder === 'object',
};

/**
 * Records OpenTelemetry's spans as spans of the current scope, so that any library with an instrumentation shows in
 * the report.
 *
 * @example new NodeSDK({ spanProcessors: [spanProcessor()], instrumentations }).start();
 */
export function spanProcessor(options: SpanProcessorOptions = {}): SpanProcessorLike {
  checkOptions('spanProcessor', options, { debug: aDebug });
  const { debug = Debug.getInstance() } = options;
  const { report } = coreOf(debug);
  let importer: SpanImport | undefined = coreOf(debug).importSpans(activeSpan);

  // The SDK calls these from the app's own code, and catches nothing.
  function onStart(given: object, parentContext: object): void {
    try {
      const span = given as SdkSpan;
      if (importer === undefined || REPLAYED.root in span.attributes || REPLAYED.span in span.attributes) return;
      const parent = spanIn(parentContext as OtelContext | undefined);
      // The span of an incoming request is what a profile is as a whole.
      if (span.kind === KIND.server && httpMethodOf(span) !== undefined) importer.skip(span, parent);
      else importer.start(span, parent, toMilliseconds(span.startTime), () => readSpan(span), onStart);
    } catch (error) {
      report(error);
    }
  }

  return {
    onStart,
    onEnd(span: object): void {
      try {
        importer?.end(span, () => readEndedSpan(span as SdkSpan));
      } catch (error) {
        report(error);
      }
    },
    async forceFlush(): Promise<void> {},
    async shutdown(): Promise<void> {
      importer?.release();
      importer = undefined;
    },
  };
}

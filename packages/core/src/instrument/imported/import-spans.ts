import type { Recorder } from '../../scope/recorder.ts';
import { SpanImporter } from './span-importer.ts';

/** Records another tracer's spans in a Debug, until `release()`. `active` gives that tracer's current span. */
export function importSpans(debug: { readonly recorder: Recorder }, active: () => object | undefined): SpanImporter {
  return SpanImporter.of(debug.recorder, active);
}

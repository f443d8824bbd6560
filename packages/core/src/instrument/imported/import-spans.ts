import type { Debug } from '../../debug.ts';
import { SpanImporter } from './span-importer.ts';

/** Records another tracer's spans in a Debug, until `release()`. `active` gives that tracer's current span. */
export function importSpans(debug: Debug, active: () => object | undefined): SpanImporter {
  return SpanImporter.of(debug.recorder, active);
}

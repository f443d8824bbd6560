import { SpanImporter } from './instrument/imported/span-importer.ts';
import type { CoreApi } from './scope/core-api.ts';
import type { SpanImport } from './scope/foreign-span.ts';
import { Recorder } from './scope/recorder.ts';

/** A Recorder, with the part of `CoreApi` that is built on top of it. */
export class Core extends Recorder implements CoreApi {
  importSpans(active: () => object | undefined): SpanImport {
    return SpanImporter.of(this, active);
  }
}

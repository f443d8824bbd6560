import { SpanImporter } from './instrument/imported/span-importer.ts';
import { watchAllSources } from './instrument/jobs/all-sources.ts';
import type { CoreApi, JobSettings } from './scope/core-api.ts';
import type { SpanImport } from './scope/foreign-span.ts';
import { Recorder } from './scope/recorder.ts';

/** A Recorder, with the part of `CoreApi` that is built on top of it. */
export class Core extends Recorder implements CoreApi {
  recordJobs(settings: JobSettings): void {
    const isFirst = this.jobSettings === undefined;
    this.jobSettings = Object.assign(this.jobSettings ?? {}, settings);
    if (isFirst) watchAllSources(this, this.jobSettings);
  }

  importSpans(active: () => object | undefined): SpanImport {
    return SpanImporter.of(this, active);
  }
}

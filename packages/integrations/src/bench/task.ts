/** What we use of a tinybench Task. */
export interface TaskLike {
  readonly name: string;
  readonly result: {
    state: string;
    error?: unknown;
    latency?: Record<'samplesCount' | 'mean' | 'min' | 'max' | 'sd' | 'p50' | 'p99' | 'critical', number> & {
      samples?: number[] | undefined;
    };
  };
  run(): Promise<unknown>;
  runSync(): unknown;
  warmup(): Promise<unknown>;
  warmupSync(): unknown;
}

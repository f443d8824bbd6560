let v8: typeof import('node:v8') | undefined;

/** There is no telling how much of the app's memory a reference of ours keeps alive, except by watching the heap. */
export class HeapGrowth {
  #lowestBytes = Infinity;

  /** Whether the heap has grown by more than `bytes`, from its lowest at these calls since the last `restart`. */
  exceeds(bytes: number): boolean {
    v8 ??= process.getBuiltinModule('node:v8');
    const { used_heap_size, external_memory } = v8.getHeapStatistics();
    const used = used_heap_size + external_memory;
    this.#lowestBytes = Math.min(this.#lowestBytes, used);
    return used - this.#lowestBytes > bytes;
  }

  restart(): void {
    this.#lowestBytes = Infinity;
  }
}

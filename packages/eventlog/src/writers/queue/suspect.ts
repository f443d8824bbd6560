/** Until a batch has failed so often, the failure is taken for an outage. */
const FAILURES_BEFORE_DOUBT = 3;
/** So many later entries must get through, each right after the suspect has failed, for it to be the cause. */
const WITNESSES = 3;
const OUTAGE_CODES = /^E(?:TIMEDOUT|CONNREFUSED|NOTFOUND|AI_AGAIN|HOSTUNREACH|NETUNREACH)$/;

/** `split`: try half the batch. `again`: try at once. `wait`: try after a pause. */
type Verdict = 'split' | 'again' | 'wait' | 'set aside';

/**
 * Tells an entry that can never be sent from an outage, where the error does not say. The batch is halved until the
 * oldest entry fails alone, and then later entries are sent ahead of it, one at a time.
 */
export class Suspect {
  /** The place in the queue of the entry to send next, alone, or 0 to go on in order. */
  ahead = 0;
  #splitting = false;
  #witnesses = 0;
  /** Grows while later entries fail too, to get past a run of bad ones. */
  #distance = 1;

  /** Whether a failure, the last of so many in a row, may be an entry's fault. */
  mayBeAtFault(thrown: unknown, failures: number): boolean {
    const isOutage = OUTAGE_CODES.test(String((thrown as { code?: unknown } | undefined)?.code));
    return !isOutage && (this.#splitting || failures >= FAILURES_BEFORE_DOUBT);
  }

  /** Judges a failure for which `mayBeAtFault` holds, at a destination that can be reached. */
  failed(batchLength: number, queueLength: number): Verdict {
    this.#splitting = true;
    if (this.ahead > 0) {
      this.#distance = this.ahead >= queueLength - 1 ? 1 : this.#distance * 2;
      return 'wait';
    }
    if (batchLength > 1) return 'split';
    if (this.#witnesses >= WITNESSES) return 'set aside';
    this.ahead = Math.min(this.#distance, queueLength - 1);
    return this.ahead > 0 ? 'again' : 'wait';
  }

  sentAhead(): void {
    this.ahead = 0;
    this.#witnesses++;
  }

  /** The oldest entry has left the queue. `isOver` says that no failed batch is still being narrowed down. */
  clear(isOver: boolean): void {
    this.ahead = this.#witnesses = 0;
    this.#distance = 1;
    if (isOver) this.#splitting = false;
  }
}

import type { Finding, Span } from '@splitwatch/formatters';
import type { Call } from '../findings/call.ts';
import { CallRules } from '../findings/call-rules.ts';
import { type FullPoolWait, PoolWaits } from '../findings/pool-waits.ts';
import type { Run, RunDetail } from '../timers/run.ts';
import { siteOf } from '../timers/spans.ts';

/** Most scopes make fewer calls than this, and the rules then run only if someone asks for a profile. */
const BATCH = 256;
/** A call that is still open holds up those after it, since the rules want them in order, but no more than these. */
const MAX_HELD_UP = 2048;
/** A script's or server's root scope may never end, and should not pay for a call site on each query for ever. */
const MAX_CALLS = 100_000;
/** Enough for the rules to see past a few helpers to a loop, or to both halves of a mutual recursion. */
export const CALL_FRAMES = 8;

/** A scope's queries and outgoing calls, on their way to the rules. It sees them whether or not their spans are kept. */
export class CallLog {
  /** Whether sampling was on at the latest call. */
  isSampled = false;
  #waiting: Run[] = [];
  #nextBatchAt = BATCH;
  #rules: CallRules | undefined;
  #poolWaits: PoolWaits | undefined;
  #count = 0;
  #skipped = 0;

  get isFull(): boolean {
    return this.#count >= MAX_CALLS;
  }

  get hasPoolWaits(): boolean {
    return this.#poolWaits !== undefined;
  }

  get unchecked(): number {
    return this.#skipped + (this.#rules?.unchecked ?? 0);
  }

  /** Takes a run when it starts, or else when it turns out to be a call. */
  add(run: Run): void {
    if (this.isFull || run.detail?.attributes === undefined) {
      this.#skipped++;
      return;
    }
    this.#count++;
    this.#waiting.push(run);
  }

  addPoolWait(wait: FullPoolWait): void {
    this.#poolWaits ??= new PoolWaits();
    this.#poolWaits.add(wait);
  }

  /** A call has reached its server. */
  noteSent({ id, detail }: Run): void {
    this.#poolWaits?.noteCall(id, () => siteOf(detail?.site)[0]);
  }

  /** Passes a batch on, if one is due. Call it before a span starts, so that the work is in no span's time. */
  catchUp(): void {
    if (this.#waiting.length < this.#nextBatchAt) return;
    const firstOpen = this.#waiting.findIndex((run) => run.open);
    const inOrder = firstOpen >= 0 && this.#waiting.length < MAX_HELD_UP;
    this.#pass(inOrder ? firstOpen : this.#waiting.length);
    this.#nextBatchAt = this.#waiting.length + BATCH;
  }

  /** Their `spans` name only those that the profile has. */
  findings(spans: readonly Span[]): Finding[] {
    if (this.#count < 2 && this.#poolWaits === undefined) return [];
    let rules = this.#rules;
    if (rules === undefined) {
      rules = new CallRules();
      feed(rules, this.#waiting);
    } else {
      this.#pass(this.#waiting.length);
    }
    const findings = [...rules.findings(this.isSampled), ...(this.#poolWaits?.findings() ?? [])];
    if (findings.length === 0) return findings;
    const kept = new Set(spans.map(({ id }) => id));
    return findings.map((finding) => ({ ...finding, spans: finding.spans.filter((id) => kept.has(id)) }));
  }

  /** Gives the rules those of the first `count` runs that have ended. */
  #pass(count: number): void {
    this.#rules ??= new CallRules();
    const due = this.#waiting.splice(0, count);
    this.#waiting = due.filter((run) => run.open).concat(this.#waiting);
    feed(this.#rules, due);
  }
}

/** Gives the rules those that have ended, by start: another tracer's spans may be reported late. */
function feed(rules: CallRules, runs: readonly Run[]): void {
  const ended = runs.filter((run) => !run.open && run.detail !== undefined);
  for (const run of ended.sort((a, b) => a.start - b.start)) rules.add(toCall(run));
}

function toCall({ id, name, start, end, detail }: Run): Call {
  const { call: kind, facts, queued, late, attributes, error, site } = detail as RunDetail & { call: string };
  const [location, ...callers] = siteOf(site, CALL_FRAMES - 1);
  const duration = end - start;
  const waited = Math.min(queued ?? 0, duration);
  return { id, kind, name, start, duration, queued: waited, late, facts, attributes, error, location, callers };
}

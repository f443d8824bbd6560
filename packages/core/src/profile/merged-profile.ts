import type { Dropped, Finding, Problem, Profile, Span } from '@splitwatch/formatters';
import { coveredTime } from '@splitwatch/runtime';
import { costliest } from '../findings/findings.ts';
import type { DebugOptions } from '../options/options.ts';
import { MergedRows } from './merged-rows.ts';
import { addOverhead } from './sum-sampled.ts';

type Limits = Pick<DebugOptions, 'maxSpans' | 'maxMessages' | 'maxNames' | 'maxProblems'>;

/**
 * The root scope's profile with those of other scopes laid on its timeline, within the limits of a single scope. Its
 * samples are the root's, which after `sampleWholeThread()` hold each moment of every scope once.
 */
export class MergedProfile {
  readonly #whole: Profile;
  readonly #limits: Limits;
  readonly #rows: MergedRows;
  /** Indexes into the findings. */
  readonly #loopFindings = new Map<string, number>();
  #lastId: number;
  #added = false;

  constructor(root: Profile, limits: Limits) {
    this.#whole = root;
    this.#limits = limits;
    this.#rows = new MergedRows(limits.maxNames);
    this.#rows.add(root.timers, root.spans);
    this.#lastId = root.spans.reduce((last, { id }) => Math.max(last, id), 0);
  }

  /** `start` is when the scope was opened, on the root's timeline. */
  add(part: Profile, start: number): void {
    const whole = this.#whole;
    this.#added = true;
    const spans = part.spans.map((span) => ({ ...span, start: span.start + start }));
    this.#drop('names', this.#rows.add(part.timers, spans));
    if (spans.length > 0 || part.messages.length > 0) this.#addSpans(part, spans, start);
    else for (const finding of part.findings) this.#addFinding(finding, part);
    for (const message of part.messages) whole.messages.push({ ...message, time: message.time + start });
    if (whole.messages.length > 2 * this.#limits.maxMessages) this.#keepNewestMessages();
    for (const problem of part.problems) this.#addProblem(problem);
    for (const [what, count] of Object.entries(part.dropped)) this.#drop(what as keyof Dropped, count);
    // A scope that was read after the root seems to outlast it, by the time that the reading took.
    const excess = start + part.duration - whole.duration;
    if (excess <= 0) return;
    whole.duration += excess;
    if (whole.sampled !== undefined) addOverhead(whole.sampled, excess);
  }

  finish(): Profile {
    const whole = this.#whole;
    if (!this.#added) return whole;
    this.#keepNewestMessages();
    whole.timers = this.#rows.list(whole.duration);
    whole.spans.sort((a, b) => a.start - b.start);
    whole.findings = costliest(whole.findings, whole.duration);
    return whole;
  }

  /** The scope becomes a span round its own. Its end is not known, so it lasts until its last record. */
  #addSpans(part: Profile, spans: Span[], start: number): void {
    const whole = this.#whole;
    const room = this.#limits.maxSpans - whole.spans.length - 1;
    const fitting = spans.slice(0, Math.max(0, room));
    this.#drop('spans', spans.length - fitting.length);
    const id = ++this.#lastId;
    const ids = new Map(fitting.map((span) => [span.id, ++this.#lastId]));
    for (const finding of part.findings) {
      this.#addFinding({ ...finding, spans: finding.spans.flatMap((old) => ids.get(old) ?? []) }, part);
    }
    if (room < 0) return;
    const lastMessage = start + (part.messages.at(-1)?.time ?? 0);
    // The microsecond keeps rounding from making the last span seem to outlive this one.
    const duration = spans.reduce((end, span) => Math.max(end, span.start + span.duration), lastMessage) - start + 1e-3;
    const self = Math.max(0, duration - coveredTime(spans));
    const { name, attributes } = part;
    whole.spans.push({ id, parent: null, group: 'scope', name, start, duration, self, switches: [], attributes });
    for (const span of fitting) {
      whole.spans.push({ ...span, id: ids.get(span.id) as number, parent: ids.get(span.parent ?? 0) ?? id });
    }
  }

  /** Those about the event loop say whose they are, and only the worst is kept for each function and each victim. */
  #addFinding(finding: Finding, { name }: Profile): void {
    const { findings } = this.#whole;
    if (finding.kind !== 'blocked' && finding.kind !== 'blocks-event-loop') {
      findings.push(finding);
      return;
    }
    const { kind, location, message, duration = 0 } = finding;
    const key = `${kind} ${location === undefined ? name : `${location.file}:${location.line}`}`;
    const index = this.#loopFindings.get(key) ?? findings.length;
    this.#loopFindings.set(key, index);
    if (duration > (findings[index]?.duration ?? -1))
      findings[index] = { ...finding, message: `In "${name}": ${message}` };
  }

  #addProblem(problem: Problem): void {
    const { problems } = this.#whole;
    const same = problems.find(({ kind, message }) => kind === problem.kind && message === problem.message);
    if (same !== undefined) same.count += problem.count;
    else if (problems.length < this.#limits.maxProblems) problems.push(problem);
    else this.#drop('problems', problem.count);
  }

  #keepNewestMessages(): void {
    const messages = this.#whole.messages.sort((a, b) => a.time - b.time);
    this.#drop('messages', messages.splice(0, messages.length - this.#limits.maxMessages).length);
  }

  #drop(what: keyof Dropped, count: number): void {
    const { dropped } = this.#whole;
    dropped[what] = (dropped[what] ?? 0) + count;
  }
}

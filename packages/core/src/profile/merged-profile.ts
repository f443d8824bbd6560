import type { Dropped, Finding, Message, Problem, Profile, Span } from '@splitwatch/formatters';
import { findingKeyWithLine, kindOf } from '@splitwatch/formatters/internal';
import { coveredTime } from '@splitwatch/runtime';
import { costliest } from '../findings/findings.ts';
import type { DebugOptions } from '../options/options.ts';
import { costOf } from './finding-totals.ts';
import { MergedRows } from './merged-rows.ts';

type Limits = Pick<DebugOptions, 'maxSpans' | 'maxMessages' | 'maxNames' | 'maxProblems'>;

type Records = Pick<Profile, 'timers' | 'calls' | 'spans' | 'messages' | 'problems' | 'dropped'>;

/** So many scopes are drawn in the waterfall: those with the worst of a finding, and then the slowest. */
const MAX_DRAWN = 1000;
const MAX_FINDINGS = 1000;

/** A scope whose spans may be drawn. Their ids and times are still its own. */
interface Part extends Pick<Profile, 'name' | 'attributes' | 'duration' | 'spans'> {
  start: number;
}

/**
 * Any number of scopes laid on the root scope's timeline, within the limits of a single scope. Its samples are the
 * root's, which after `sampleWholeThread()` hold each moment of every scope once.
 */
export class MergedProfile {
  readonly #limits: Limits;
  readonly #rows: MergedRows;
  readonly #messages: Message[] = [];
  readonly #problems: Problem[] = [];
  readonly #dropped: Dropped = { spans: 0, messages: 0 };
  /** Of the findings that one fix would end, the costliest. The tables of routes and jobs say how often each came. */
  readonly #worst = new Map<string, { finding: Finding; part: Part }>();
  #parts: Part[] = [];
  #spanCount = 0;
  #isEmpty = true;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.#rows = new MergedRows(limits.maxNames);
  }

  /** `start` is when the scope was opened, on the root's timeline. */
  add(profile: Profile, start: number): void {
    const { attributes, duration, spans, messages, follows } = profile;
    const name = follows === undefined ? profile.name : `${profile.name} (after its end)`;
    const part = { name, attributes, duration, spans, start };
    this.#isEmpty = false;
    this.#addRecords(profile, start);
    // Every scope repeats which libraries are unsupported, and the root says it too.
    for (const problem of profile.problems) if (!problem.kind.startsWith('unsupported-')) this.#addProblem(problem);
    for (const finding of profile.findings) this.#addFinding(finding, part);
    if (spans.length === 0 && messages.length === 0) return;
    this.#parts.push(part);
    this.#spanCount += spans.length + 1;
    const { maxSpans } = this.#limits;
    if (this.#parts.length > 2 * MAX_DRAWN || this.#spanCount > 2 * maxSpans) this.#keepTellingParts(maxSpans);
  }

  /** One to `finish` while this one goes on. Its percentiles and wall times are estimates. */
  copy(): MergedProfile {
    const copy = new MergedProfile(this.#limits);
    const dropped = { ...this.#dropped, names: (this.#dropped.names ?? 0) + this.#rows.droppedNames };
    copy.#addRecords(
      { ...this.#rows.list(Infinity), spans: [], messages: this.#messages, problems: this.#problems, dropped },
      0,
    );
    const parts = new Map(this.#parts.map((part) => [part, { ...part }]));
    copy.#parts = [...parts.values()];
    for (const [key, { finding, part }] of this.#worst)
      copy.#worst.set(key, { finding, part: parts.get(part) ?? part });
    copy.#isEmpty = this.#isEmpty;
    return copy;
  }

  /** Call it once, with a profile of the root that was taken after all the others. */
  finish(root: Profile): Profile {
    if (this.#isEmpty) return root;
    this.#addRecords(root, 0);
    for (const problem of root.problems) this.#addProblem(problem);
    this.#keepNewestMessages();
    this.#keepTellingParts(this.#limits.maxSpans - root.spans.length);
    this.#drop('names', this.#rows.droppedNames);
    const spans = [...root.spans];
    const newIds = new Map(this.#parts.map((part) => [part, draw(part, spans)]));
    const findings = Array.from(this.#worst.values(), ({ finding, part }) => ({
      ...finding,
      spans: finding.spans.flatMap((id) => newIds.get(part)?.get(id) ?? []),
    }));
    return {
      ...root,
      ...this.#rows.list(root.duration),
      messages: this.#messages,
      spans: spans.sort((a, b) => a.start - b.start),
      findings: costliest([...root.findings, ...findings], root.duration),
      problems: this.#problems,
      dropped: this.#dropped,
    };
  }

  #addRecords(profile: Records, start: number): void {
    this.#rows.add(profile, start);
    for (const message of profile.messages) this.#messages.push({ ...message, time: message.time + start });
    if (this.#messages.length > 2 * this.#limits.maxMessages) this.#keepNewestMessages();
    for (const [what, count] of Object.entries(profile.dropped)) this.#drop(what as keyof Dropped, count);
  }

  #addFinding(finding: Finding, part: Part): void {
    const key = findingKeyWithLine(finding, part);
    const known = this.#worst.get(key);
    if (known === undefined ? this.#worst.size >= MAX_FINDINGS : costOf(known.finding) >= costOf(finding)) return;
    // A finding about the event loop has no span of its own to show whose it is.
    const whose = kindOf(finding).fromCalls ? '' : `In "${part.name}": `;
    const { message, detail } = finding;
    this.#worst.set(key, { finding: { ...finding, message: whose + message, detail: detail && whose + detail }, part });
  }

  /** Keeps the scopes that tell most, as far as they fit in `room` spans. */
  #keepTellingParts(room: number): void {
    const withFinding = new Set(Array.from(this.#worst.values(), ({ part }) => part));
    const rank = (part: Part): number => Number(withFinding.has(part));
    const ranked = this.#parts.sort((a, b) => rank(b) - rank(a) || b.duration - a.duration);
    this.#parts = [];
    this.#spanCount = 0;
    for (const part of ranked) {
      // A scope takes one span itself.
      const left = this.#parts.length < MAX_DRAWN ? room - this.#spanCount - 1 : -1;
      this.#drop('spans', Math.max(0, part.spans.length - Math.max(0, left)));
      part.spans = part.spans.slice(0, Math.max(0, left));
      if (left < 0) continue;
      this.#parts.push(part);
      this.#spanCount += part.spans.length + 1;
    }
    this.#parts.sort((a, b) => a.start - b.start);
  }

  #addProblem(problem: Problem): void {
    const same = this.#problems.find(({ kind, message }) => kind === problem.kind && message === problem.message);
    if (same !== undefined) same.count += problem.count;
    else if (this.#problems.length < this.#limits.maxProblems) this.#problems.push({ ...problem });
    else this.#drop('problems', problem.count);
  }

  #keepNewestMessages(): void {
    const messages = this.#messages.sort((a, b) => a.time - b.time);
    this.#drop('messages', messages.splice(0, messages.length - this.#limits.maxMessages).length);
  }

  #drop(what: keyof Dropped, count: number): void {
    this.#dropped[what] = (this.#dropped[what] ?? 0) + count;
  }
}

/** Adds a span for the scope to `all`, and its own spans under that. Gives their new ids, by their old ones. */
function draw({ name, attributes, start, duration, spans }: Part, all: Span[]): Map<number, number> {
  const id = all.reduce((last, span) => Math.max(last, span.id), 0) + 1;
  const ids = new Map(spans.map((span, index) => [span.id, id + 1 + index]));
  const self = Math.max(0, duration - coveredTime(spans));
  all.push({ id, parent: null, group: 'scope', name, start, duration, self, switches: [], attributes });
  for (const span of spans) {
    const parent = ids.get(span.parent ?? 0) ?? id;
    all.push({ ...span, id: ids.get(span.id) as number, parent, start: span.start + start });
  }
  return ids;
}

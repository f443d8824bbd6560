import type { Attributes, Boundary } from '@splitwatch/runtime';
import type { Context, ForeignTracer } from '../../scope/context.ts';
import { type ForeignEnd, type ForeignSpan, IMPORTED_FROM, type SpanImport } from '../../scope/foreign-span.ts';
import type { Recorder } from '../../scope/recorder.ts';
import { toName } from '../../timers/names.ts';
import { nearestOpen, type Run, type RunDetail } from '../../timers/run.ts';
import { captureCallSite, SITE_BYTES } from '../automatic-span.ts';
import { describeCall } from './describe-call.ts';
import { ReportedTimes, START_ERROR } from './reported-times.ts';
import { SeenCalls } from './seen-calls.ts';
import { SpanContexts } from './span-contexts.ts';

const NAMES_DIFFER = new Set<unknown>(['mysql', 'redis', 'mongodb']);

/** Records the spans of another tracer as runs. */
export class SpanImporter implements ForeignTracer, SpanImport {
  readonly #recorder: Recorder;
  readonly #active: () => object | undefined;
  readonly #contexts = new SpanContexts();
  readonly #times = new ReportedTimes();
  readonly #seen = new WeakMap<object, SeenCalls>();
  #users = 0;

  /** The one importer of a Debug, so that a span which two processors see is recorded once. `active` gives the tracer's current span. */
  static of(recorder: Recorder, active: () => object | undefined): SpanImporter {
    recorder.tracer ??= new SpanImporter(recorder, active);
    const importer = recorder.tracer as SpanImporter;
    importer.retain();
    return importer;
  }

  private constructor(recorder: Recorder, active: () => object | undefined) {
    this.#recorder = recorder;
    this.#active = active;
  }

  retain(): void {
    this.#users++;
  }

  release(): void {
    if (--this.#users === 0) this.#recorder.tracer = undefined;
  }

  contextIn(flowing: Context): Context {
    const active = this.#active();
    return active === undefined ? flowing : this.#contexts.forOwn(active, flowing);
  }

  scopeOpened(context: Context): void {
    const active = this.#active();
    if (active !== undefined) this.#contexts.scopeOpened(context, active);
  }

  spanStarted(run: Run): void {
    this.#seenIn(run).add(run, undefined);
  }

  skip(span: object, parent: object | undefined): void {
    const context = this.#contexts.forChild(parent, this.#recorder.flowContext());
    if (!this.#recorder.isRoot(context.scope))
      this.#contexts.entries.set(span, { run: undefined, inner: context, own: context });
  }

  start(
    span: object,
    parent: object | undefined,
    startedAt: number,
    describe: () => ForeignSpan,
    boundary: Boundary,
  ): void {
    const recorder = this.#recorder;
    const { entries } = this.#contexts;
    if (!recorder.options.enabled || entries.has(span)) return;
    const flowing = recorder.flowContext();
    const outer = this.#contexts.forChild(parent, flowing);
    const { scope, scoped, client } = outer;
    if (scope === undefined) {
      this.skip(span, parent);
      return;
    }
    const foreign = describe();
    const call = describeCall(foreign, recorder);
    // In another scope's flow, the stack is that scope's too.
    const stack =
      (call || foreign.isClient) && scope === flowing.scope ? captureCallSite(recorder, boundary) : undefined;
    const site = stack && (recorder.sampling?.awaitSite(stack) ?? stack);
    const { name, group } = call ?? this.#plain(foreign);
    const run = scope.timers.start(name, group, nearestOpen(outer.latest));
    run.answersTo = undefined;
    this.#times.started(run, startedAt);

    const known = parent === undefined ? undefined : entries.get(parent);
    const above = known?.inner === outer ? known : undefined;
    const detail = scope.timers.detail(run, site === undefined ? 0 : SITE_BYTES);
    if (detail !== undefined) {
      detail.attributes = { [IMPORTED_FROM]: foreign.source };
      detail.site = site;
      // Unless a run of ours, which started inside the parent, comes between them.
      if (above?.run !== undefined && (run.above?.id ?? 0) <= above.run.id) detail.parentId = above.run.id;
    }
    const inner = { scope, latest: run, enclosing: run, scoped, client };
    entries.set(span, { run, inner, own: foreign.call === undefined ? inner : (above?.own ?? outer) });
  }

  end(span: object, describe: () => ForeignSpan & ForeignEnd): void {
    const entry = this.#contexts.entries.get(span);
    const run = entry?.run;
    const scope = entry?.inner.scope;
    if (!run?.open || scope === undefined) return;
    const { timers } = scope;
    const now = timers.clock.now();
    const foreign = describe();
    const hookedAt = run.start;
    const end = this.#times.apply(run, now, foreign.duration, scope.realOrigin);
    const snapshot = this.#recorder.snapshot();
    const description = describeCall(foreign, this.#recorder);
    const described = description && { ...description, ...description.detail(snapshot) };
    const since = run.start < hookedAt - START_ERROR ? run.start - START_ERROR : hookedAt;
    const call = described && !this.#isSeen(run, described, foreign.source, since) ? described : undefined;
    // A second report of a call is dropped. With spans inside, as an ORM's has, it stays as a plain span.
    if (foreign.call !== undefined && call === undefined && run.childTime === undefined) {
      timers.withdraw(run);
      return;
    }

    const attributes =
      foreign.call === undefined ? snapshot.properties(foreign.attributes, 0) : (call?.attributes ?? {});
    attributes[IMPORTED_FROM] = foreign.source;
    const error = foreign.error === undefined ? undefined : snapshot.value(foreign.error);
    const detail = timers.detail(run, snapshot.bytes);
    if (detail !== undefined) Object.assign(detail, { attributes, error, facts: call?.facts });
    (timers.detail(run, 0) as RunDetail).call = call?.kind;
    const { name, group } = call ?? this.#plain(foreign);
    run.name = toName(name);
    run.group = toName(group);
    for (const event of foreign.events) {
      timers.split(run, snapshot.redactedText(event.name), Math.min(end, run.start + Math.max(0, event.at)));
    }
    timers.finish(run, end, true);
    if (call === undefined) return;
    if (typeof attributes.system === 'string') this.#recorder.importedSystems.add(attributes.system);
    this.#seenIn(run).add(run, foreign.source);
    scope.calls.add(run);
    scope.calls.catchUp();
  }

  #isSeen(run: Run, call: { name: string; attributes: Attributes }, source: string, since: number): boolean {
    const { name, attributes } = call;
    const { system, port } = attributes;
    const seen = this.#seenIn(run);
    if (seen.has(toName(name), source, since)) return true;
    // Where we saw MongoDB's cursors open, a `getMore` without a span of ours only waited for news.
    if (system === 'mongodb' && name.startsWith('getMore')) {
      return ['aggregate', 'find'].some((opener) => seen.hasLike(opener, source, -Infinity, system, port));
    }
    // MySQL's drivers expand objects and names into the text, Redis's instrumentations hide some keys, and MongoDB's
    // give no shape.
    return NAMES_DIFFER.has(system) && seen.hasLike(name, source, since, system, port);
  }

  #seenIn({ timers }: Run): SeenCalls {
    const seen = this.#seen.get(timers) ?? new SeenCalls();
    this.#seen.set(timers, seen);
    return seen;
  }

  /** A URL in a name loses its password and its query, which may hold a secret. */
  #plain({ name, group }: ForeignSpan): { name: string; group: string } {
    if (!name.includes('/')) return { name, group };
    const safe = (word: string): string =>
      word.includes('/') ? this.#recorder.redactUrl(word).replace(/\?.+/, '') : word;
    return { name: toName(name).split(' ').map(safe).join(' '), group };
  }
}

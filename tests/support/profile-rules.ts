import { coveredTime, formatCount, formatDuration } from '@splitwatch/runtime';
import { type Profile, type Span, TextFormatter } from 'splitwatch/formatters';

// What holds for every profile:
// 1. No time shown for a scope is longer than the scope, unless it is labelled as a sum of overlapping runs.
// 2. The savings of all its findings add up to less than its duration.
// 3. A scope is blamed for blocking another only if it was open, and its own work ran.
// 4. Counts agree with the database's own. Whatever is missing is counted in `dropped` or named in a problem.
// 5. Advice fits the profile: it never suggests what is already on.
// 6. splitwatch's own time is never shown as the app's.

/** What a test knows besides the profiles that it checks. */
export interface Facts {
  /** The other profiles of the same run. Any scope that is blamed must be among these or the checked ones. */
  others?: Profile[];
  /** How many statements the database itself counted for the checked profiles together. */
  databaseCount?: number;
}

/** Profiles round their times. */
const ROUNDING_MS = 0.01;
/** `startedAt` is in whole milliseconds, and comes from another clock than the times within a profile. */
const CLOCKS_DIFFER_MS = 3;

/** The subject of a `blocked` finding that blames no scope. */
const NO_SCOPE = 'Code outside any recorded scope';

const UNIT_MS: Record<string, number> = { ns: 1e-6, µs: 1e-3, ms: 1, s: 1000 };
/** The delay that a timer is set to is no time that has passed. */
const SHOWN_TIME = /(?<![\w.]|set to )(\d[\d,]*(?:\.\d+)?) (ns|µs|ms|s)\b/g;
const SUM_LABEL = /\b(?:sums?|summed|added up)\b(?!\()/i;
const SAMPLING_ADVICE =
  /\b(?:turn on|enable|use|try|with) sampling|sampling (?:may|might|can|could|would)|sampling: true|SAMPLING=1|--no-sampling/i;
/** An installed copy, the source in this repository, and the inspector, which only the sampler calls. */
const OWN_FILE =
  /node_modules\/splitwatch\/|\/packages\/(?:runtime|eventlog|formatters|core|http|integrations|cli)\/src\/|^node:inspector/;

export const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

export const queriesOf = ({ spans }: Profile): Span[] =>
  spans.filter(({ call, attributes }) => call === 'query' || attributes?.sql !== undefined);

/** The text report, less what the app wrote and what belongs to other scopes. Each paragraph is on one line. */
export function reportOf(profile: Profile): string {
  const own = { ...profile, attributes: {}, messages: [], routes: undefined, jobs: undefined, children: undefined };
  const text = new TextFormatter({ width: 240, maxRows: Infinity }).generateOutput(own);
  return text.replace(/\n +/g, ' ');
}

/** The report's sections, by title. What comes before the first title is the summary. */
function sectionsOf(profile: Profile): [title: string, text: string][] {
  const [summary = '', ...rest] = reportOf(profile).split(/^(.+?) ─+/m);
  const titles = rest.filter((_, index) => index % 2 === 0);
  return [['Summary', summary], ...titles.map((title, index): [string, string] => [title, rest[index * 2 + 1]!])];
}

function timesIn(text: string): number[] {
  return [...text.matchAll(SHOWN_TIME)].map(
    ([, figure, unit]) => Number(figure!.replaceAll(',', '')) * UNIT_MS[unit!]!,
  );
}

function* longFields(profile: Profile): Generator<string> {
  const { duration, spans, timers, findings, sampled, loopBusy } = profile;
  const over = (what: string, time = 0, limit = duration): string[] =>
    time > limit + ROUNDING_MS ? [`${what} is ${time} ms, of ${limit} ms`] : [];
  yield* over('loopBusy', loopBusy);
  for (const span of spans) {
    yield* over(`the end of span ${span.id}`, span.start + span.duration);
    yield* over(`the blocked time of span ${span.id}`, span.blocked, span.duration);
    yield* over(`the queued time of span ${span.id}`, span.queued, span.duration);
  }
  // A row's `total` and `self` are sums.
  for (const row of timers) yield* over(`the wall time of "${row.name}"`, Math.max(row.wall, row.max));
  for (const finding of findings) yield* over(`the duration of a finding (${finding.kind})`, finding.duration);
  if (sampled === undefined) return;
  const parts = Object.values(sampled.time);
  yield* over('the sampled time', sum(parts), duration + parts.length * ROUNDING_MS);
  for (const row of [...sampled.functions, ...sampled.waits]) {
    yield* over(`the time at ${row.file}:${row.line}`, Math.max(row.self, row.total));
  }
  for (const stretch of sampled.blockedStretches) yield* over('the end of a block', stretch.start + stretch.duration);
}

/** In prose, the label must be in the same clause as the figure. */
function* longTimesInProse(profile: Profile): Generator<string> {
  for (const [title, text] of sectionsOf(profile)) {
    if (title !== 'Timers') yield* unlabelled(profile, title, text.split(/ · |[.;] |\n/));
  }
}

/** In the table of timers, one label serves all rows. */
function* longTimesInTimers(profile: Profile): Generator<string> {
  for (const [title, text] of sectionsOf(profile)) if (title === 'Timers') yield* unlabelled(profile, title, [text]);
}

function* unlabelled({ duration }: Profile, title: string, passages: string[]): Generator<string> {
  const [shownDuration = 0] = timesIn(formatDuration(duration + ROUNDING_MS));
  for (const passage of passages) {
    const longest = Math.max(...timesIn(passage));
    if (longest <= shownDuration || SUM_LABEL.test(passage)) continue;
    yield `${title} shows ${formatDuration(longest)}, of ${formatDuration(duration)}: ${passage.trim().slice(0, 80)}`;
  }
}

function* largeSavings({ name, duration, findings, routes = [], jobs = [] }: Profile): Generator<string> {
  for (const row of [{ route: name, total: duration, findings }, ...routes, ...jobs]) {
    const saving = sum(row.findings.map((finding) => finding.saving ?? 0));
    if (saving > 0 && saving >= row.total) yield `"${row.route}" could save ${saving} ms, of ${row.total} ms`;
  }
}

/** Blame goes by name, and scopes may share one, so all of that name are taken together. */
function* falseBlame(profile: Profile, run: Profile[]): Generator<string> {
  const stretches = profile.sampled?.blockedStretches ?? [];
  const findings = profile.findings.filter(({ kind }) => kind === 'blocked');
  for (const name of new Set([...stretches.map(({ by }) => by), ...findings.map(({ subject }) => subject)])) {
    if (name === undefined || name === NO_SCOPE) continue;
    const named = run.filter((other) => namesOf(other).includes(name) && other.id !== profile.id);
    const opening = (other: Profile): number => Date.parse(other.startedAt) - Date.parse(profile.startedAt);
    const openTime = (scopes: Profile[], start: number, end: number): number =>
      coveredTime(
        scopes.map((other) => {
          const from = Math.max(start, opening(other) - CLOCKS_DIFFER_MS);
          const to = Math.min(end, opening(other) + other.duration + CLOCKS_DIFFER_MS);
          return { start: from, duration: Math.max(0, to - from) };
        }),
      );
    const open = named.filter((other) => openTime([other], 0, profile.duration) > 0);
    if (open.length === 0) {
      yield `"${name}" is blamed, but was not open`;
      continue;
    }
    const own = stretches.filter(({ by }) => by === name);
    for (const { start, duration } of own) {
      const time = openTime(open, start, start + duration);
      if (time < duration - ROUNDING_MS)
        yield `"${name}" is blamed for ${duration} ms, but was open for ${time} of them`;
    }
    const blamed = Math.max(
      sum(own.map(({ duration }) => duration)),
      sum(findings.map(({ subject, duration = 0 }) => (subject === name ? duration : 0))),
    );
    const ran = sum(open.map(timeOnThread));
    if (blamed > ran + CLOCKS_DIFFER_MS) yield `"${name}" is blamed for ${blamed} ms, but ran for ${ran} ms`;
  }
}

/** A request is named by its path until its route or GraphQL operation is known. */
function namesOf({ name, attributes: { method, url } }: Profile): string[] {
  return typeof url === 'string' ? [name, `${method} ${url.split('?')[0]}`] : [name];
}

/** Without samples, all that is known is that a scope ran no longer than it lasted. */
function timeOnThread({ duration, sampled }: Profile): number {
  return sampled ? duration - sampled.time.waiting - sampled.time.blocked : duration;
}

function* wrongCounts(profiles: Profile[], databaseCount: number | undefined): Generator<string> {
  for (const profile of profiles) {
    const count = queriesOf(profile).length;
    const [[, summary = ''] = []] = sectionsOf(profile);
    const isShown = new RegExp(`(?<![\\d,])${formatCount(count)} quer`).test(summary);
    if (count > 0 && profile.dropped.spans === 0 && !isShown) yield `the summary lacks ${count} queries: ${summary}`;
  }
  if (databaseCount === undefined) return;
  const recorded = profiles.flatMap(queriesOf).length;
  const dropped = sum(profiles.map(({ dropped }) => dropped.spans + (dropped.openRuns ?? 0)));
  const isNamed = profiles.some(({ problems }) => problems.some(({ message }) => /quer(?:y|ies)\b/.test(message)));
  if (recorded > databaseCount || (recorded + dropped < databaseCount && !isNamed)) {
    yield `${recorded} queries are recorded and ${dropped} dropped, but the database counted ${databaseCount}`;
  }
}

function* needlessAdvice(profile: Profile): Generator<string> {
  const text = [reportOf(profile), ...profile.findings.map(({ message }) => message)].join('\n');
  const advice = [
    profile.sampled && SAMPLING_ADVICE.exec(text),
    queriesOf(profile).length > 0 && /(?:with|call|use|add) (?:debug\.)?recordQueries/i.exec(text),
    profile.spans.some(({ call }) => call === 'http') && /(?:with|call|use|add) (?:debug\.)?recordOutgoing/i.exec(text),
  ];
  for (const match of advice) if (match) yield `"${match[0]}" is advised, but that is on`;
}

function* ownCode({ spans, findings, sampled }: Profile): Generator<string> {
  const places = [
    ...spans.flatMap(({ location, callers = [] }) => [location ?? [], callers].flat()),
    ...findings.flatMap(({ location }) => location ?? []),
    ...(sampled ? [...sampled.functions, ...sampled.waits, ...sampled.tree.frames] : []),
  ];
  const own = places.filter((place) => OWN_FILE.test(place.file) || place.function?.startsWith('(splitwatch'));
  yield* new Set(own.map((place) => `${place.function} at ${place.file}:${place.line} is splitwatch's own`));
}

function withChildren(profiles: Profile[]): Profile[] {
  return profiles.flatMap((profile) => [
    profile,
    ...withChildren(profile.children?.map((child) => child.profile) ?? []),
  ]);
}

/** Each check that fails, with what it found. A check's name starts with the number of its rule. */
export function brokenRules(profiles: Profile[], { others = [], databaseCount }: Facts = {}): Record<string, string[]> {
  const all = withChildren(profiles);
  const run = [...new Map([...withChildren(others), ...all].map((profile) => [profile.id, profile])).values()];
  const inEach = (check: (profile: Profile) => Iterable<string>): string[] =>
    all.flatMap((profile) => [...check(profile)].map((fault) => `${profile.name}: ${fault}`));
  const found = {
    '1 times in fields': inEach(longFields),
    '1 times in prose': inEach(longTimesInProse),
    '1 times in the table of timers': inEach(longTimesInTimers),
    '2 savings': inEach(largeSavings),
    '3 blame': inEach((profile) => falseBlame(profile, run)),
    '4 counts': [...wrongCounts(all, databaseCount)],
    '5 advice': inEach(needlessAdvice),
    '6 own code': inEach(ownCode),
  };
  return Object.fromEntries(Object.entries(found).filter(([, faults]) => faults.length > 0));
}

/** Throws if any of the profiles breaks a rule. */
export function expectRulesToHold(profiles: Profile[], facts?: Facts): void {
  const broken = Object.entries(brokenRules(profiles, facts)).map(
    ([check, faults]) => `Rule ${check}: ${faults.length} broken\n${faults.slice(0, 10).join('\n')}`,
  );
  if (broken.length > 0) throw new Error(broken.join('\n'));
}

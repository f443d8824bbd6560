import type { EndedScope } from '@splitwatch/core/internal';
import { callTotal, causesOf, findingKeyWithLine, hasFailed } from '@splitwatch/formatters/internal';
import { filingOf, isBackground } from '@splitwatch/http/internal';
import type { ScopeRecord } from '../session/mailbox.ts';

const BATCH_CHARACTERS = 65_536;
const BACKGROUND = '(static files and hot reload)';

function recordOf({ profile, isRequest }: EndedScope): ScopeRecord {
  const { error, crashed, stream } = profile.attributes;
  const queries = callTotal(profile, 'query');
  const isRoute = isRequest && !isBackground(profile);
  return {
    table: stream === true ? 'streams' : isRequest ? 'routes' : 'jobs',
    ...(isRoute ? filingOf(profile.name, profile.attributes) : { label: isRequest ? BACKGROUND : profile.name }),
    duration: profile.duration,
    failed: hasFailed(isRequest ? profile.attributes : { error, crashed }),
    isFollowUp: profile.follows !== undefined,
    queries: queries.count,
    queryTime: queries.time,
    running: profile.sampled?.time.running,
    allocated: profile.memory?.allocated,
    findings: profile.findings.map((finding) => {
      const { kind, location, subject, call, saving } = finding;
      return { key: findingKeyWithLine(finding, profile), kind, location, subject, call, saving };
    }),
    causes: causesOf(profile),
  };
}

/** A line for each request and job, in a file, so that memory stays flat and the command can sum all processes. */
export class ScopeLog {
  readonly #append: (lines: string) => void;
  #batch = '';

  constructor(append: (lines: string) => void) {
    this.#append = append;
  }

  add(ended: EndedScope): void {
    this.#batch += `${JSON.stringify(recordOf(ended))}\n`;
    if (this.#batch.length >= BATCH_CHARACTERS) this.flush();
  }

  flush(): void {
    if (this.#batch !== '') this.#append(this.#batch);
    this.#batch = '';
  }
}

import { appendFileSync } from 'node:fs';
import type { Profile } from '@splitwatch/core';
import { callTotal, findingKey } from '@splitwatch/formatters/internal';
import { isBackground, routeLabel } from '@splitwatch/http/internal';
import type { RequestRecord } from '../session/mailbox.ts';

const BATCH_CHARACTERS = 65_536;

function recordOf(profile: Profile): RequestRecord {
  const { status, error } = profile.attributes;
  const queries = callTotal(profile, 'query');
  return {
    route: isBackground(profile) ? '(static files and hot reload)' : routeLabel(profile),
    duration: profile.duration,
    failed: typeof status === 'number' && status >= 400 ? status >= 500 : error !== undefined,
    queries: queries.count,
    queryTime: queries.time,
    running: profile.sampled?.time.running,
    findings: profile.findings.map((finding) => {
      const { kind, location, saving } = finding;
      return { key: findingKey(finding, profile), kind, location, saving };
    }),
  };
}

/** A line for each request, in a file, so that a server's memory stays flat and the command can sum all processes. */
export class RequestLog {
  readonly #path: string;
  #batch = '';

  constructor(path: string) {
    this.#path = path;
  }

  add(profile: Profile): void {
    this.#batch += `${JSON.stringify(recordOf(profile))}\n`;
    if (this.#batch.length >= BATCH_CHARACTERS) this.flush();
  }

  flush(): void {
    try {
      if (this.#batch !== '') appendFileSync(this.#path, this.#batch);
    } catch {
      // The command has ended, and this process lives on.
    }
    this.#batch = '';
  }
}

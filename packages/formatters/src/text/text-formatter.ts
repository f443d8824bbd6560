import { escapeTerminal } from '../escape.ts';
import type { OutputFormatter, Profile } from '../profile.ts';
import { formatDuration } from '../units.ts';

export interface TextFormatterOptions {
  color?: boolean;
  width?: number;
}

/** A report for a terminal. */
export class TextFormatter implements OutputFormatter {
  readonly #width: number;

  constructor(options: TextFormatterOptions = {}) {
    this.#width = options.width ?? 80;
  }

  generateOutput(profile: Profile): string {
    const lines = [
      `${profile.name}  ${formatDuration(profile.duration)}`,
      '─'.repeat(this.#width),
      ...profile.findings.map((finding) => finding.message),
      ...profile.timers.map((row) => `${row.group}  ${row.name}  ${formatDuration(row.total)}  ${row.count}`),
      ...profile.messages.map((message) => `${formatDuration(message.time)}  ${message.message}`),
      ...profile.problems.map((problem) => problem.message),
    ];
    return `${lines.map(escapeTerminal).join('\n')}\n`;
  }
}

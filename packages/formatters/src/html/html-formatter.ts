import { escapeHtml } from '../escape.ts';
import type { OutputFormatter, Profile } from '../profile.ts';
import { TextFormatter } from '../text/text-formatter.ts';

export interface HtmlFormatterOptions {
  standalone?: boolean;
  nonce?: string;
  verbosityColors?: Record<number, string>;
  editor?: string | false;
}

/** A report for a browser. */
export class HtmlFormatter implements OutputFormatter {
  readonly #options: HtmlFormatterOptions;

  constructor(options: HtmlFormatterOptions = {}) {
    this.#options = options;
  }

  generateOutput(profile: Profile): string {
    const body = `<div class="splitwatch"><pre>${escapeHtml(new TextFormatter().generateOutput(profile))}</pre></div>`;
    if (!this.#options.standalone) return body;
    return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${escapeHtml(profile.name)}</title></head><body>${body}</body></html>\n`;
  }
}

import type { Entry } from '@splitwatch/eventlog';
import { escapeControls } from '@splitwatch/runtime';

export interface Setting {
  /** The names of the inputs. */
  title: string;
  timeZone: string | undefined;
  color: boolean;
  toFile: boolean;
}

/** Turns entries into pieces of text as they come. It gives nothing before the first entry or the end. */
export type LogFormat = (entries: AsyncIterable<Entry>, setting: Setting) => AsyncIterable<string>;

/** Line breaks stay, and other control characters become visible. */
export function visibleLines(text: string): string {
  return text.includes('\n') ? text.split(/\r?\n/).map(escapeControls).join('\n') : escapeControls(text);
}

/** Another program's JSON may have a `$type` that is not laid out as ours are. Such attributes are shown as JSON. */
export function withShownAttributes(show: (entry: Entry) => string): (entry: Entry) => string {
  return (entry) => {
    try {
      return show(entry);
    } catch {
      const texts = Object.entries(entry.attributes).map(([key, value]) => [key, JSON.stringify(value)]);
      return show({ ...entry, attributes: Object.fromEntries(texts) });
    }
  };
}

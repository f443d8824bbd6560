import { type Attributes, type Frame, inlineValue, shortPath, type Value } from '@splitwatch/runtime';
import type { Entry } from '../log/entry.ts';

/** What a format has no place for. */
interface Omissions {
  /** The attributes that it does show, unless it shows all. */
  readonly shown?: readonly string[];
  readonly location?: true;
  readonly stack?: true;
}

const OMISSIONS: Record<string, Omissions> = {
  unix: { location: true, stack: true },
  trace: { shown: ['client', 'route', 'user', 'session'], stack: true },
  history: { shown: [], location: true, stack: true },
  xlog: { shown: [], location: true, stack: true },
};

/** The message, after `ENTER` or `EXIT` where it stands for the one or the other of a wrapped function. */
export function markedMessage({ kind, message }: Entry): string {
  return kind === 'enter' || kind === 'exit' ? `${kind.toUpperCase()} ${message}` : message;
}

function place({ function: name, file, line }: Frame): string {
  const site = `${shortPath(file)}:${line}`;
  return name ? `at ${name} (${site})` : `at ${site}`;
}

function pair([key, value]: [string, Value]): string {
  const stack = (value as Attributes | null)?.$type === 'Error' ? (value as Attributes).stack : undefined;
  const frames = typeof stack === 'string' ? (stack.match(/(?<=^ {4})at .*/gm) ?? []) : [];
  return [`${key}=${inlineValue(value)}`, ...frames].join(' ');
}

/**
 * Makes `show` add to each message all that its format would leave out. The line keeps its syntax, so every reader of
 * the format can read it.
 */
export function withDetails(format: unknown, show: (entry: Entry) => string): (entry: Entry) => string {
  const { shown, location, stack } = (typeof format === 'string' && OMISSIONS[format]) || {};
  return (entry) => {
    if (entry.raw || (format === 'xlog' && entry.attributes.xlogContent === 'xml')) return show(entry);
    const attributes = Object.entries(entry.attributes).filter(([key]) => shown?.includes(key) === false);
    const frames = (stack && entry.stackTrace) || (location && entry.location ? [entry.location] : []);
    const message = [markedMessage(entry), ...attributes.map(pair), ...frames.map(place)].join(' ');
    return show({ ...entry, message });
  };
}

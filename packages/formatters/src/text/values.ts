import { displayWidth } from '@splitwatch/runtime';
import type { Property } from '../view/tagged.ts';
import { brackets, type Child, describe, inline, labelled } from '../view/value-node.ts';
import type { Terminal } from './terminal.ts';

const MAX_LINES = 200;
const STACK_LINES = 10;

/** Named values, sharing a line where they all fit on one. */
export function propertyLines(properties: readonly Property[], terminal: Terminal, indent: number): string[] {
  const children = labelled(properties);
  if (children.length > 1 && children.length < 20) {
    const nodes = children.map(({ value }) => describe(value));
    const line = nodes.map((node, at) => children[at]?.label + inline(node, terminal.width)).join(', ');
    if (fits(line, terminal, indent) && !nodes.some((node) => node.stack)) return terminal.paragraph(line, indent);
  }
  return valueLines(children, terminal, indent);
}

function fits(line: string, terminal: Terminal, indent: number): boolean {
  return line.length <= terminal.width && indent + displayWidth(line) <= terminal.width;
}

/** Values as indented trees, cut after a screenful or so. */
export function valueLines(children: readonly Child[], terminal: Terminal, margin: number): string[] {
  const lines: string[] = [];
  const add = (more: string[]): void => {
    for (const line of more.slice(0, MAX_LINES + 1)) lines.push(line);
  };
  const write = (items: readonly Child[], indent: number): void => {
    for (const { label, value } of items) {
      if (lines.length > MAX_LINES) return;
      const node = describe(value);
      const ink = node.type === 'error' ? 'bad' : undefined;
      const whole = label + inline(node, terminal.width);
      if (!node.children || (!node.stack && fits(whole, terminal, indent))) {
        add(terminal.paragraph(whole, indent, ink));
        writeStack(node.stack, indent + 2);
        continue;
      }
      const [open, close] = brackets(node);
      const inner = Math.min(indent + 2, terminal.width - 20);
      add(terminal.paragraph(label + open, indent, ink));
      writeStack(node.stack, inner);
      if (node.list && node.children.every((item) => typeof item.value === 'number')) {
        add(terminal.paragraph(node.children.map((item) => item.value).join(', '), inner));
      } else {
        write(node.children, inner);
      }
      add(terminal.paragraph(close, indent, ink));
    }
  };
  const writeStack = (stack: string | undefined, indent: number): void => {
    const frames = stack?.split('\n') ?? [];
    for (const frame of frames.slice(0, STACK_LINES)) {
      const [, lead, place] =
        /^(at .*?) (\(.*\))$/.exec(frame.slice(0, 2000)) ?? /^(at) (.*)$/.exec(frame.slice(0, 2000)) ?? [];
      add(lead && place ? terminal.place(lead, place, indent) : terminal.paragraph(frame, indent, 'dim'));
    }
    if (frames.length > STACK_LINES) add(terminal.paragraph(`… ${frames.length - STACK_LINES} more`, indent, 'dim'));
  };
  write(children, margin);
  if (lines.length <= MAX_LINES) return lines;
  return [
    ...lines.slice(0, MAX_LINES),
    ...terminal.paragraph('… the rest is in the HTML and JSON reports', margin, 'dim'),
  ];
}

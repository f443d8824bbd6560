import { escapeHtml, plural } from '@splitwatch/runtime';
import { jsLiteral } from '../view/js-literal.ts';
import type { Property } from '../view/tagged.ts';
import { type Child, describe, labelled, previewNode, type ValueNode } from '../view/value-node.ts';
import { text } from './markup.ts';

const MAX_TREE = 4_000_000;
/** Browsers stop nesting elements at about 512 levels, and a level of a tree takes two. */
const MAX_LEVELS = 140;
const PREVIEW = 100;

/** Values as trees that open without a script. The first `open` levels start open. */
function valueTrees(children: readonly Child[], open = 0): string {
  let room = MAX_TREE;
  const write = (items: readonly Child[], level: number, numbered = false): string => {
    let html = '';
    for (const [index, { label, value }] of items.entries()) {
      if (room <= 0 || level > MAX_LEVELS)
        return `${html}<div class="sw-mark">… ${plural(items.length - index, 'more value')}</div>`;
      const node = describe(value);
      const shown = numbered && !node.text.startsWith('… ') ? `${index}: ` : label;
      const line = `${shown && `<span class="sw-key">${escapeHtml(shown)}</span>`}<span class="sw-${node.type}">${escapeHtml(headline(node))}</span>`;
      const stack = node.stack ? `<pre class="sw-stack">${text(node.stack)}</pre>` : '';
      room -= line.length + stack.length + 60;
      if (!stack && !node.children?.length) {
        html += `<div>${line}</div>`;
      } else {
        const inner = stack + write(node.children ?? [], level + 1, node.list);
        html += `<details${level < open ? ' open' : ''}><summary>${line}</summary><div class="sw-branch">${inner}</div></details>`;
      }
    }
    return html;
  };
  return children.length === 0 ? '' : `<div class="sw-tree">${write(children, 0)}</div>`;
}

function headline(node: ValueNode): string {
  if (node.children === undefined || node.type === 'error') return node.text;
  return previewNode(node, PREVIEW);
}

export function propertyTrees(properties: readonly Property[], open = 0): string {
  return valueTrees(labelled(properties), open);
}

/** A dumped value, and its source. The script shows the button; without it, one click selects the source. */
export function dumpHtml(value: unknown): string {
  return (
    `${valueTrees([{ label: '', value }], 1)}<div class="sw-literal"><details><summary>JavaScript literal</summary>` +
    `<pre>${escapeHtml(jsLiteral(value))}</pre></details><button type="button" class="sw-copy">Copy as JavaScript literal</button></div>`
  );
}

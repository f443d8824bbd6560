/** What a row says, in lower case. Figures and the report's own small print are no part of it. */
export interface RowText {
  shown: string;
  /** With what is folded away in it. */
  whole: string;
}

const NOT_TEXT = 'svg, button, [data-v]:not(.sw-level), .sw-level > b, .sw-more > i, .sw-literal';

export function textOf(parts: Element[]): RowText {
  const [shown, whole]: [string[], string[]] = [[], []];
  const read = (node: Node, isFolded: boolean): void => {
    if (node instanceof Text) {
      whole.push(node.data);
      if (!isFolded) shown.push(node.data);
    } else if (node instanceof Element && !node.matches(NOT_TEXT)) {
      const isClosed = node instanceof HTMLDetailsElement && !node.open;
      for (let child = node.firstChild; child; child = child.nextSibling) {
        read(child, isFolded || (isClosed && child.nodeName !== 'SUMMARY'));
      }
    }
  };
  for (const part of parts) read(part, false);
  const join = (texts: string[]): string => texts.join(' ').replace(/\s+/g, ' ').toLowerCase();
  return { shown: join(shown), whole: join(whole) };
}

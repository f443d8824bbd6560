type Child = Node | string | false | undefined;

/** Makes an element. Strings become text, never markup, which also suits a Trusted Types policy. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, string>,
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  fill(made, ...children);
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function span(className: string, ...children: Child[]): HTMLElement {
  return element('span', { class: className }, ...children);
}

export function button(attributes: Record<string, string>, onClick: () => void, ...children: Child[]): HTMLElement {
  const made = element('button', { type: 'button', ...attributes }, ...children);
  made.addEventListener('click', onClick);
  return made;
}

export function figure(count: number): string {
  return count.toLocaleString('en-US');
}

/** `3 queries`, with the figure in bold. */
export function counted(className: string, count: number, one: string, many = `${one}s`): HTMLElement {
  return span(className, element('b', {}, figure(count)), ` ${count === 1 ? one : many}`);
}

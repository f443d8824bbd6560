/** Makes a report's copy buttons and links to spans work. `uncover` brings back a span that a filter or a zoom took away. */
export function enableActions(root: Element, uncover?: () => void): void {
  root.classList.add('sw-live');
  root.addEventListener('click', (event) => {
    const target = event.target as Element;
    const button = target.closest<HTMLElement>('.sw-copy');
    if (button) void copy(button);

    const hash = target.closest('.sw-links a')?.getAttribute('href');
    if (!hash) return;
    // The page's address stays as it is: the host may have a <base>, or a router that reads the hash.
    event.preventDefault();
    if (!root.querySelector(hash)) uncover?.();
    const span = root.querySelector<HTMLElement>(hash);
    if (span) reveal(root, span);
  });
}

function reveal(root: Element, span: HTMLElement): void {
  root.querySelector('.sw-chosen')?.classList.remove('sw-chosen');
  span.classList.add('sw-chosen');
  for (const fold of [span, span.closest('.sw-section')]) {
    if (fold instanceof HTMLDetailsElement) fold.open = true;
  }
  const line = span.querySelector('summary') ?? span;
  if (line === span) span.tabIndex = -1;
  line.scrollIntoView({ block: 'center' });
  line.focus({ preventScroll: true });
}

async function copy(button: HTMLElement): Promise<void> {
  const source = button.parentElement?.querySelector('pre');
  if (!source) return;
  button.dataset.label ??= button.textContent ?? '';
  try {
    await navigator.clipboard.writeText(source.textContent ?? '');
    button.textContent = 'Copied';
  } catch {
    // Pages served over plain HTTP have no clipboard object.
    source.parentElement?.setAttribute('open', '');
    getSelection()?.selectAllChildren(source);
    button.textContent = document.execCommand('copy') ? 'Copied' : 'Selected: copy it with the keyboard';
  }
  setTimeout(() => {
    button.textContent = button.dataset.label ?? '';
  }, 2000);
}

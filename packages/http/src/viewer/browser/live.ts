const POLL_MS = 1000;

/** Keeps a part of the page in step with the store. */
export async function followStore(region: HTMLElement): Promise<void> {
  let pressed = false;
  for (const type of ['pointerdown', 'pointerup', 'pointercancel']) {
    document.addEventListener(type, () => {
      pressed = type === 'pointerdown';
    });
  }
  // News waits, so that it takes no one's click or selection.
  const isBusy = (): boolean => pressed || getSelection()?.isCollapsed === false;
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    if (document.hidden) continue;
    // A server that is restarting answers a later call.
    const fresh = await load(region.dataset.version ?? '').catch(() => null);
    if (fresh === 'refused') return;
    if (fresh !== null && !isBusy()) replace(region, fresh);
  }
}

async function load(seen: string): Promise<HTMLElement | 'refused' | null> {
  const url = new URL(location.href);
  url.searchParams.set('seen', seen);
  const response = await fetch(url, { redirect: 'error' });
  // Once a sign-in has expired, it is the app that answers.
  if (response.status >= 400 && response.status < 500) return 'refused';
  if (response.status !== 200) return null;
  // Parsing the whole page would have its style and script refused, aloud, for their nonce.
  const part = /<div id="live".*<\/div>(?=<\/main>)/s.exec(await response.text())?.[0] ?? '';
  return new DOMParser().parseFromString(part, 'text/html').getElementById('live');
}

function replace(region: HTMLElement, fresh: HTMLElement): void {
  const identity = (element: Element | null): string | null | undefined =>
    element?.getAttribute('href') ?? element?.getAttribute('value') ?? element?.textContent;
  const focused = region.contains(document.activeElement) ? identity(document.activeElement) : undefined;
  const ticked = new Set(Array.from(region.querySelectorAll('input:checked'), identity));
  region.dataset.version = fresh.dataset.version;
  region.replaceChildren(...fresh.childNodes);
  for (const box of region.querySelectorAll('input')) box.checked = ticked.has(box.value);
  const controls = Array.from(region.querySelectorAll<HTMLElement>('a, input, button'));
  controls.find((control) => identity(control) === focused)?.focus({ preventScroll: true });
}

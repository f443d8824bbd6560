const POLL_MS = 1000;
const TIMEOUT_MS = 10_000;
const NO_ANSWER = 'The server does not answer.';
const SIGNED_OUT = 'You are signed out, or have no access any more. Sign in again, and reload.';

/** Keeps a part of the page in step with the store. While it cannot, `notice` says why. */
export async function followStore(region: HTMLElement, notice: HTMLElement): Promise<void> {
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
    const fresh = await load(region.dataset.version ?? '').catch(() => NO_ANSWER);
    const trouble = typeof fresh === 'string' ? `This page is not up to date. ${fresh}` : '';
    if (notice.textContent !== trouble) notice.textContent = trouble;
    if (fresh instanceof HTMLElement && !isBusy()) replace(region, fresh);
    // Further calls would go to the app. The user may sign in in another tab, and come back.
    if (fresh === SIGNED_OUT) await new Promise((resolve) => addEventListener('focus', resolve, { once: true }));
  }
}

/** Gives the new content, nothing if there is no news, or a sentence on what went wrong. */
async function load(seen: string): Promise<HTMLElement | string | undefined> {
  const url = new URL(location.href);
  url.searchParams.set('seen', seen);
  const response = await fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (response.status === 204) return undefined;
  if (response.status >= 500) {
    const { reason } = await response.json();
    return typeof reason === 'string' ? `The store cannot be read: ${reason}` : NO_ANSWER;
  }
  // Parsing the whole page would have its style and script refused, aloud, for their nonce.
  const part = /<div id="live" data-version=.*<\/div>(?=<\/main>)/s.exec(await response.text())?.[0] ?? '';
  // Without access it is the app that answers, with a page, a redirect or a 404 of its own.
  return new DOMParser().parseFromString(part, 'text/html').getElementById('live') ?? SIGNED_OUT;
}

function replace(region: HTMLElement, fresh: HTMLElement): void {
  const identity = (element: Element | null): string | null | undefined =>
    element?.getAttribute('href') ?? element?.getAttribute('value') ?? element?.textContent;
  const focused = region.contains(document.activeElement) ? identity(document.activeElement) : undefined;
  const ticked = new Set(Array.from(region.querySelectorAll('input:checked'), identity));
  const wasOpen = region.querySelector('details')?.open;
  region.dataset.version = fresh.dataset.version;
  region.replaceChildren(...fresh.childNodes);
  region.querySelector('details')?.toggleAttribute('open', wasOpen === true);
  for (const box of region.querySelectorAll('input')) box.checked = ticked.has(box.value);
  const controls = Array.from(region.querySelectorAll<HTMLElement>('a, input, button'));
  controls.find((control) => identity(control) === focused)?.focus({ preventScroll: true });
}

const NOTICE_MS = 2000;

/** Makes a click on a link copy the text that it leads to. Where the browser refuses that, the link is followed. */
export function copyOnClick(link: HTMLAnchorElement, load: typeof fetch): void {
  const label = link.textContent;
  link.addEventListener('click', async (event) => {
    // Only a secure page has a clipboard.
    if (navigator.clipboard === undefined || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    try {
      const response = await load(link.href);
      if (!response.ok) throw new Error(`The profiler answered ${response.status}`);
      await navigator.clipboard.writeText(await response.text());
      link.textContent = 'Copied';
      setTimeout(() => link.replaceChildren(label ?? ''), NOTICE_MS);
    } catch {
      window.open(link.href, link.target || '_self');
    }
  });
}

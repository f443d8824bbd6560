/** These match a parameter's name without its punctuation, so that `start_at`, `startAt` and `$skip` need no entries. */
const PAGE_PARAMETER =
  /^(?:p|page.*|.*cursor|.*offset|skip(?:token)?|start(?:at|index|key|row)?|(?:starting|start|ending)?(?:after|before)(?:id)?|since|(?:since|max|min|last|from)id|.*marker|next.*|continu(?:e|ation.*)|partnumber)$/i;

function choosesPage(pair: string): boolean {
  const name = pair.split('=', 1)[0] ?? '';
  return /^from=\d+$/.test(pair) || PAGE_PARAMETER.test(name.replace(/%[\da-f]{2}|[^a-z]/gi, ''));
}

/** A URL without the parameters that choose a page, so that it is equal for all pages of one list. */
export function withoutPage(url: string): string {
  const [path = '', query = ''] = url.split('?', 2);
  const kept = query.split('&').filter((pair) => !choosesPage(pair));
  return `${path.replace(/\/page\/\d+\/?$/, '')}?${kept.join('&')}`;
}

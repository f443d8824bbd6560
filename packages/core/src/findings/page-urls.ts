const PAGE_PARAMETER =
  /^(?:p|page.*|.*cursor|offset|skip|start|(?:start(?:ing)?_?)?after|(?:ending_?)?before|since(?:_?id)?|marker|next.*|continuation.*)$/i;

/** A URL without the parameters that choose a page, so that it is equal for all pages of one list. */
export function withoutPage(url: string): string {
  const [path = '', query = ''] = url.split('?', 2);
  const kept = query.split('&').filter((pair) => !PAGE_PARAMETER.test(pair.split('=', 1)[0] ?? ''));
  return `${path.replace(/\/page\/\d+\/?$/, '')}?${kept.join('&')}`;
}

import { figureOf, type Item, type RowList } from './row-list.ts';
import { type RowText, textOf } from './row-text.ts';

/** Opening more rows than this would be slow, and nobody reads that far. */
const MAX_OPENED = 100;

interface Search {
  terms: string[];
  part: keyof RowText;
}

const finds = ({ terms, part }: Search, item: Item): boolean => terms.every((term) => item.text()[part].includes(term));

/**
 * The narrowest reading of the words that finds anything. First a number belongs to the word before it, as in `task 3`.
 * Then each word stands alone. Only then is the text that is folded away searched too.
 */
function chooseSearch(words: string[], items: () => Item[]): Search {
  const joined = words
    .join('\n')
    .replace(/\n(?=\d)/g, ' ')
    .split('\n');
  const alone: Search = { terms: words, part: 'shown' };
  if (words.length === 0) return alone;
  const searches: Search[] = [{ terms: joined, part: 'shown' }, alone, { terms: words, part: 'whole' }];
  return searches.find((search) => items().some((item) => finds(search, item))) ?? alone;
}

/** Opens the folds in which the terms are hidden, and gives them. */
function unfold(items: Item[], terms: string[]): HTMLDetailsElement[] {
  const folds = items
    .slice(0, MAX_OPENED)
    .flatMap(({ row }) => [row, ...row.querySelectorAll('details')])
    .filter((fold): fold is HTMLDetailsElement => fold.matches('details:not([open], .sw-literal *)'))
    .filter((fold) => {
      const { shown, whole } = textOf([fold]);
      return terms.some((term) => whole.includes(term) && !shown.includes(term));
    });
  for (const fold of folds) fold.open = true;
  return folds;
}

/** Shows a filter form and applies it to the lists. Returns a function that clears it. */
export function enableFilters(form: HTMLFormElement, lists: RowList[]): () => void {
  let opened: HTMLDetailsElement[] = [];
  const apply = (): void => {
    for (const fold of opened) fold.open = false;
    const data = new FormData(form);
    const words = String(data.get('text')).toLowerCase().split(/\s+/);
    const unwanted = words.filter((word) => /^-./.test(word)).map((word) => word.slice(1));
    const search = chooseSearch(
      words.filter((word) => /^[^-]/.test(word)),
      () => lists.flatMap((list) => list.items),
    );
    const [errors, duration, verbosity] = ['errors', 'duration', 'verbosity'].map((name) => data.get(name));
    const passes = (item: Item): boolean => {
      const { classList } = item.row;
      if (errors && !classList.contains('sw-bad')) return false;
      if (duration && classList.contains('sw-span') && figureOf(item, '.sw-time') < Number(duration)) return false;
      if (verbosity && classList.contains('sw-message') && figureOf(item, '.sw-level') > Number(verbosity))
        return false;
      return finds(search, item) && !unwanted.some((word) => item.text()[search.part].includes(word));
    };
    for (const list of lists) list.filter(form, passes);
    opened =
      search.part === 'whole'
        ? unfold(
            lists.flatMap((list) => list.kept),
            search.terms,
          )
        : [];
  };

  form.hidden = false;
  form.addEventListener('input', () => {
    // The form stays on the screen only beside the lists that follow it.
    const below = lists.filter(
      ({ element }) => form.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING,
    );
    const inView = below.filter((list) => list.isInView);
    apply();
    const first = [...inView, ...below].find((list) => list.kept.length > 0);
    if (getComputedStyle(form).position === 'sticky') first?.reveal();
    else form.scrollIntoView();
  });
  form.addEventListener('submit', (event) => event.preventDefault());
  return () => {
    form.reset();
    apply();
  };
}

/** The key `/` leads to the filter of the report that is on the screen. */
export function enableFilterKey(forms: HTMLFormElement[]): void {
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || (event.target as Element).matches('input[type=search]')) return;
    const form = forms.findLast(
      ({ parentElement }) => Number(parentElement?.getBoundingClientRect().top) < innerHeight / 2,
    );
    const input = (form ?? forms[0])?.querySelector('input');
    if (input) event.preventDefault();
    input?.focus();
  });
}

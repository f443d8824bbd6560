import type { Item, RowList } from './row-list.ts';

/** Shows the filter form and applies it to the lists. Returns a function that clears it. */
export function enableFilters(form: HTMLFormElement, lists: RowList[]): () => void {
  const apply = (): void => {
    const data = new FormData(form);
    const words = String(data.get('text'))
      .toLowerCase()
      .split(/\s+/)
      .filter((word) => word !== '' && word !== '-');
    const [errors, duration, verbosity] = ['errors', 'duration', 'verbosity'].map((name) => data.get(name));
    const figure = (row: Element, cell: string): number => Number(row.querySelector<HTMLElement>(cell)?.dataset.v);
    const passes = ({ row, text }: Item): boolean => {
      if (errors && !row.classList.contains('sw-bad')) return false;
      if (duration && row.classList.contains('sw-span') && figure(row, '.sw-time') < Number(duration)) return false;
      if (verbosity && row.classList.contains('sw-message') && figure(row, '.sw-level') > Number(verbosity))
        return false;
      return words.every((word) => (word.startsWith('-') ? !text().includes(word.slice(1)) : text().includes(word)));
    };
    for (const list of lists) list.filter(passes);
  };

  form.hidden = false;
  form.addEventListener('input', apply);
  form.addEventListener('submit', (event) => event.preventDefault());
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || (event.target as Element).matches('input[type=search]')) return;
    event.preventDefault();
    form.querySelector('input')?.focus();
  });
  return () => {
    form.reset();
    apply();
  };
}

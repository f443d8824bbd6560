import { enableActions } from './actions.ts';
import { enableFilterKey, enableFilters } from './filters.ts';
import { RowList } from './row-list.ts';
import { enableZoom } from './zoom.ts';

const lists = [...document.querySelectorAll<HTMLElement>('.sw-list:not(.sw-codes *)')].map((list) => new RowList(list));
const forms = [...document.querySelectorAll<HTMLFormElement>('.sw-controls')];
/** A worker's or child's report has controls of its own. Those of the page cover it too. */
const listsBeside = ({ parentElement }: Element): RowList[] =>
  lists.filter(({ element }) => parentElement?.contains(element));

const resets = [
  ...forms.map((form) => enableFilters(form, listsBeside(form))),
  ...[...document.querySelectorAll<HTMLElement>('.sw-zoom')].map((zoom) =>
    enableZoom(zoom, listsBeside(zoom)[0] as RowList),
  ),
];
enableFilterKey(forms);
enableActions(document.documentElement, () => {
  for (const reset of resets) reset();
});

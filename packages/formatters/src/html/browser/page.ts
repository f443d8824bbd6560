import { enableActions } from './actions.ts';
import { enableFilters } from './filters.ts';
import { RowList } from './row-list.ts';
import { enableZoom } from './zoom.ts';

const lists = [...document.querySelectorAll<HTMLElement>('.sw-list:not(.sw-codes *)')].map((list) => new RowList(list));
const form = document.querySelector<HTMLFormElement>('.sw-controls');
const zoom = document.querySelector<HTMLElement>('.sw-zoom');
const waterfall = document.querySelector<HTMLElement>('.sw-spans');

enableActions(document.documentElement, form ? enableFilters(form, lists) : undefined);
if (zoom && waterfall) enableZoom(zoom, waterfall);

import { copyOnClick } from '../../toolbar/browser/copy-link.ts';
import { followStore } from './live.ts';

const region = document.getElementById('live');
const notice = document.getElementById('stale');
if (region !== null && notice !== null) void followStore(region, notice);

const markdown = document.querySelector<HTMLAnchorElement>('.viewer-nav > a[href$=".md"]');
if (markdown !== null) copyOnClick(markdown, (url) => fetch(url));

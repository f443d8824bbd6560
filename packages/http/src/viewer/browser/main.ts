import { copyOnClick } from '../../toolbar/browser/copy-link.ts';
import { followStore } from './live.ts';

const region = document.getElementById('live');
if (region !== null) void followStore(region);

const markdown = document.querySelector<HTMLAnchorElement>('.viewer-nav > a[href$=".md"]');
if (markdown !== null) copyOnClick(markdown, (url) => fetch(url));

import { HtmlFormatter, JsonFormatter, type Profile } from '@splitwatch/core';
import { MarkdownFormatter } from '@splitwatch/formatters';
import { cutWithMark, escapeControls } from '@splitwatch/runtime';
import type { Answer } from '../../exchange/exchange.ts';
import type { ProfileSummary } from '../../stores/profile-store.ts';
import { withServer } from '../../stores/route-label.ts';
import { isJob, summarize } from '../../stores/summary.ts';
import { answer, htmlAnswer, navHtml } from '../answers.ts';
import { navCss, viewerJs } from '../assets.ts';
import { mainLinks } from '../markup.ts';
import type { ViewerContext } from '../viewer-context.ts';

export type FileType = 'json' | 'md' | 'html';

const MEDIA_TYPES = { json: 'application/json', md: 'text/markdown', html: 'text/html' };
/** So many of the requests that it made are named at the top of a report. The waterfall links to all. */
const MAX_CALLEES = 3;

/** One profile's report. Inside the toolbar, which has links of its own, it is `embedded`. */
export async function reportPage(viewer: ViewerContext, profile: Profile, embedded: boolean): Promise<Answer> {
  const { basePath, editor } = viewer;
  // A store that cannot list its profiles may still have given this one.
  const stored = await viewer.archive.list().catch(() => []);
  const called = new Set(profile.spans.map(({ attributes }) => attributes?.profileId));
  const callees = stored.filter(({ id }) => called.has(id)).sort((a, b) => b.duration - a.duration);
  const profileLinks = Object.fromEntries(callees.map(({ id }) => [id, addressOf(basePath, id)]));
  const related = { ...calleeLinks(basePath, callees), ...followUpLinks(basePath, profile, stored) };
  return htmlAnswer(200, (nonce) => {
    const page = new HtmlFormatter({ standalone: true, nonce, editor, profileLinks }).generateOutput(profile);
    if (embedded && Object.keys(related).length === 0) return page;
    const id = encodeURIComponent(profile.id);
    const links = {
      ...mainLinks(viewer),
      ...related,
      'Compare with previous': `${basePath}/compare?id=${id}`,
      'Copy as Markdown': `${basePath}/profiles/${id}.md`,
      Download: `${basePath}/profiles/${id}.html`,
      JSON: `${basePath}/profiles/${id}.json`,
    };
    const nav = navHtml(embedded ? related : links);
    const head = `<link rel="icon" href="data:,"><style nonce="${nonce}">${navCss()}</style>`;
    return page.replace(
      /<\/head>\s*<body[^>]*>/,
      (seam) => `${head}${seam}${nav}<script nonce="${nonce}">${viewerJs()}</script>`,
    );
  });
}

function addressOf(basePath: string, id: string): string {
  return `${basePath}/profiles/${encodeURIComponent(id)}`;
}

/** To the slowest of the requests that it made to servers with the same store. */
function calleeLinks(basePath: string, slowestFirst: ProfileSummary[]): Record<string, string> {
  const links: Record<string, string> = {};
  for (const { id, name, server } of slowestFirst.slice(0, MAX_CALLEES)) {
    links[`Called ${escapeControls(withServer(cutWithMark(name, 60), server))}`] ??= addressOf(basePath, id);
  }
  return links;
}

/** From a request or job to the work that went on after it, and back. */
function followUpLinks(basePath: string, profile: Profile, summaries: ProfileSummary[]): Record<string, string> {
  const address = (id: string): string => addressOf(basePath, id);
  const [unit, end] = isJob(summarize(profile)) ? ['job', 'its end'] : ['request', 'the response'];
  if (profile.follows !== undefined) {
    // A job that did next to nothing itself is not stored.
    const isGone = unit === 'job' && !summaries.some(({ id }) => id === profile.follows);
    return isGone ? {} : { [`The ${unit} before it`]: address(profile.follows) };
  }
  const followUps = summaries.filter(({ follows }) => follows === profile.id).reverse();
  return Object.fromEntries(
    followUps.map(({ id }, index) => [`Work after ${end}${index > 0 ? ` (${index + 1})` : ''}`, address(id)]),
  );
}

/** The report as a file. HTML is always a download, since on the app's origin it would run without our policy. */
export function reportFile({ editor }: ViewerContext, profile: Profile, type: FileType, download: boolean): Answer {
  const formatters = {
    json: () => new JsonFormatter(),
    md: () => new MarkdownFormatter(),
    html: () => new HtmlFormatter({ standalone: true, editor }),
  };
  const name = `${profile.name.slice(0, 60)} ${profile.id.slice(0, 8)}`.replace(/\W+/g, '-');
  const file = `${name}.${type === 'json' ? 'profile.json' : type}`;
  const headers = download || type === 'html' ? { 'Content-Disposition': `attachment; filename="${file}"` } : undefined;
  return answer(200, MEDIA_TYPES[type], formatters[type]().generateOutput(profile), headers);
}

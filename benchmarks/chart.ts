import { median, type Suite } from './suite.ts';
import { figure, type NodeRun } from './tables.ts';

const WIDTH = 820;
const BARS_FROM = 340;
const BARS_WIDTH = 400;
const ROW = 24;

const STYLE = `text { font: 13px system-ui, sans-serif; fill: #1f2328 } .title { font-weight: 600; font-size: 14px }
.page { fill: #fff } .ours { fill: #0969da } .peer { fill: #afb8c1 }
@media (prefers-color-scheme: dark) { text { fill: #e6edf3 } .page { fill: #0d1117 } .ours { fill: #4493f8 } .peer { fill: #57606a } }`;

const text = (plain: string): string => plain.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** An SVG with a bar for each contender, in the suite's order, which keeps like beside like. */
export function drawChart({ title, unit }: Suite, { version, figures }: NodeRun): string {
  const bars = Object.entries(figures).map(([contender, rounds]) => ({ contender, value: median(rounds) }));
  const longest = Math.max(...bars.map(({ value }) => value));
  let y = ROW + 4;
  const parts = [`<text class="title" x="16" y="${y}">${text(title)} (Node ${version}; shorter is better)</text>`];
  y += 4;
  for (const { contender, value } of bars) {
    y += ROW;
    const width = Math.round((value / longest) * BARS_WIDTH);
    const kind = contender.includes('splitwatch') ? 'ours' : 'peer';
    parts.push(
      `<text x="${BARS_FROM - 10}" y="${y}" text-anchor="end">${text(contender)}</text>`,
      `<rect class="${kind}" x="${BARS_FROM}" y="${y - 13}" width="${width}" height="17" rx="2"/>`,
      `<text x="${BARS_FROM + width + 8}" y="${y}">${figure(value)} ${unit}</text>`,
    );
  }
  const size = `width="${WIDTH}" height="${y + 20}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img"><title>Time for each operation</title>
<style>${STYLE}</style>\n<rect class="page" ${size}/>\n${parts.join('\n')}\n</svg>\n`;
}

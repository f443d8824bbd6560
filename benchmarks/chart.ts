import { median, type Results } from './suite.ts';
import { suites } from './suites/index.ts';
import { figure, type NodeRun } from './tables.ts';

const WIDTH = 820;
const BARS_FROM = 340;
const BARS_WIDTH = 400;
const ROW = 24;

const STYLE = `text { font: 13px system-ui, sans-serif; fill: #1f2328 } .title { font-weight: 600; font-size: 14px }
.page { fill: #fff } .ours { fill: #0969da } .peer { fill: #afb8c1 }
@media (prefers-color-scheme: dark) { text { fill: #e6edf3 } .page { fill: #0d1117 } .ours { fill: #4493f8 } .peer { fill: #57606a } }`;

/** An SVG with a bar for each contender of the suites that ask for a chart. */
export function drawChart({ version, results }: NodeRun): string {
  const parts: string[] = [];
  let y = 4;
  for (const [name, { title, unit }] of Object.entries(suites).filter(([, suite]) => suite.chart)) {
    const bars = Object.entries(results[name] as Results[string])
      .map(([contender, rounds]) => ({ contender, value: median(rounds) }))
      .sort((a, b) => a.value - b.value);
    y += ROW + 4;
    parts.push(`<text class="title" x="16" y="${y}">${title} (Node ${version}; shorter is better)</text>`);
    y += 4;
    for (const { contender, value } of bars) {
      y += ROW;
      const width = Math.round((value / (bars.at(-1)?.value as number)) * BARS_WIDTH);
      const kind = contender.startsWith('splitwatch') ? 'ours' : 'peer';
      parts.push(
        `<text x="${BARS_FROM - 10}" y="${y}" text-anchor="end">${contender}</text>`,
        `<rect class="${kind}" x="${BARS_FROM}" y="${y - 13}" width="${width}" height="17" rx="2"/>`,
        `<text x="${BARS_FROM + width + 8}" y="${y}">${figure(value)} ${unit}</text>`,
      );
    }
    y += 12;
  }
  const size = `width="${WIDTH}" height="${y + 8}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img"><title>Time for each operation</title>
<style>${STYLE}</style>\n<rect class="page" ${size}/>\n${parts.join('\n')}\n</svg>\n`;
}

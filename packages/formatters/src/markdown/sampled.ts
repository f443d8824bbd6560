import { viewSampled } from '../call-tree/sampled-view.ts';
import type { Sampled } from '../sampled.ts';
import { sampledSections, timeLines } from '../text/sampled.ts';
import { Terminal } from '../text/terminal.ts';
import { codeBlock, folded } from './syntax.ts';

/** What a comment shows without scrolling sideways. */
const WIDTH = 96;

/**
 * The blocks for one scope's samples: `time` leads the report, and `details` follow its findings. They are code
 * blocks, which read as well in a chat or a commit message as where Markdown is rendered.
 */
export function sampledMarkdown(sampled: Sampled, maxRows?: number): { time: string[]; details: string[] } {
  const view = viewSampled(sampled);
  const terminal = new Terminal({ width: WIDTH });
  const time = timeLines(view, terminal);
  const sections = sampledSections(view, terminal, maxRows);
  return {
    time: time.length > 0 ? [codeBlock(time)] : [],
    details: sections.flatMap(([title, lines]) => {
      if (title === 'Call tree') return folded(title, lines);
      return lines.length > 0 ? [`### ${title}`, codeBlock(lines)] : [];
    }),
  };
}

import { clamp, formatDuration } from '@splitwatch/runtime/units';
import { TICKS } from '../shared.ts';
import { figureOf, type RowList } from './row-list.ts';

/** Browsers cannot lay out a box much wider than ten million pixels. */
const NARROWEST = 1e-4;
const LEAST_DRAG = 6;

/**
 * Zooms the waterfall, by buttons or by a drag across it, and leaves out the spans that are then off the axis. Returns a
 * function that resets it. `from` and `size` are fractions of the whole axis.
 */
export function enableZoom(controls: HTMLElement, spans: RowList): () => void {
  const waterfall = spans.element;
  const axis = waterfall.querySelector('.sw-axis') as HTMLElement;
  const whole = Number(axis.dataset.axis);
  let from = 0;
  let size = 1;

  const show = (start: number, length: number): void => {
    size = clamp(length, NARROWEST, 1);
    from = clamp(start, 0, 1 - size);
    // A policy that forbids style attributes still lets a script set properties.
    waterfall.style.setProperty('--sw-zoom', String(1 / size));
    waterfall.style.setProperty('--sw-pan', String(from / size));
    const step = (size * whole) / TICKS;
    for (const [tick, label] of [...axis.children].entries()) {
      const time = from * whole + step * (tick + 1);
      // Three figures can't tell close ticks apart, so the later ones then count from the first.
      label.textContent = tick > 0 && step < time / 50 ? `+${formatDuration(step * tick)}` : formatDuration(time);
    }
    spans.filter(controls, (span) => {
      const start = figureOf(span, '.sw-start');
      return size === 1 || (start <= (from + size) * whole && start + figureOf(span, '.sw-time') >= from * whole);
    });
  };

  controls.hidden = false;
  controls.addEventListener('click', (event) => {
    const action = (event.target as HTMLElement).dataset.zoom;
    if (action === 'in') show(from === 0 ? 0 : from + size / 4, size / 2);
    else if (action === 'out') show(from - size / 2, size * 2);
    else if (action === 'earlier') show(from - size / 2, size);
    else if (action === 'later') show(from + size / 2, size);
    else if (action === 'reset') show(0, 1);
  });

  waterfall.addEventListener('mousedown', (down) => {
    if (down.button !== 0 || !(down.target as Element).closest('.sw-track, .sw-axis')) return;
    down.preventDefault();
    const { left, width } = axis.getBoundingClientRect();
    const range = ({ clientX }: MouseEvent): [start: number, length: number] => {
      const [a, b] = [down.clientX, clientX].map((x) => clamp((x - left) / width, 0, 1)) as [number, number];
      return [Math.min(a, b), Math.abs(a - b)];
    };
    const band = waterfall.appendChild(document.createElement('div'));
    band.className = 'sw-band';
    const move = (event: MouseEvent): void => {
      const [start, length] = range(event);
      band.style.left = `${left - waterfall.getBoundingClientRect().left + start * width}px`;
      band.style.width = `${length * width}px`;
    };
    const finish = (up: MouseEvent): void => {
      removeEventListener('mousemove', move);
      band.remove();
      const [start, length] = range(up);
      if (length * width < LEAST_DRAG) return;
      show(from + start * size, length * size);
      spans.reveal();
      // The click that ends a drag would open the row under it.
      const swallow = (click: Event): void => click.preventDefault();
      addEventListener('click', swallow, true);
      setTimeout(() => removeEventListener('click', swallow, true));
    };
    addEventListener('mousemove', move);
    addEventListener('mouseup', finish, { once: true });
  });
  return () => show(0, 1);
}

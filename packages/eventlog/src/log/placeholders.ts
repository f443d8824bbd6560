const PLACEHOLDER = /%[sdifjoO%]/g;
const NUMERIC = ['%d', '%i', '%f'];

/**
 * Fills in `%s`, `%d` and the like, and gives the arguments that are left to keep as attributes. Objects are always
 * among those, since the message may be a URL or a user's text that only happens to hold a `%`.
 */
export function fillPlaceholders(
  template: string,
  args: unknown[],
  show: (value: unknown) => string,
): { message: string; left: unknown[] } {
  const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
  // That is the ordinary call, with attributes.
  if (args.length === 1 && (isObject(args[0]) || args[0] == null)) return { message: template, left: args };
  const left: unknown[] = [];
  let next = 0;
  const message = template.replace(PLACEHOLDER, (mark) => {
    if (mark === '%%') return '%';
    const value = args[next];
    if (next === args.length || (isObject(value) && NUMERIC.includes(mark))) return mark;
    next++;
    if (isObject(value)) left.push(value);
    return typeof value === 'string' ? value : show(value);
  });
  return next === 0 ? { message: template, left: args } : { message, left: [...left, ...args.slice(next)] };
}

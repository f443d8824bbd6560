/** How a request or job ended, as its attributes say. */
type Outcome = { [Key in 'status' | 'error' | 'crashed' | 'graphqlErrors']?: unknown };

/**
 * The one meaning of "failed": a crash, a GraphQL answer with errors, a status from 500, or an error that was not
 * answered with a 4xx.
 */
export function hasFailed({ status, error, crashed, graphqlErrors }: Outcome): boolean {
  if (crashed === true || typeof graphqlErrors === 'number') return true;
  return typeof status === 'number' && status >= 400 ? status >= 500 : error !== undefined;
}

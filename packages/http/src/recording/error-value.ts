import type { Value } from '@splitwatch/core';

/** V8 quotes the text around a mistake in JSON. */
const QUOTED_JSON = /Unexpected token '[\s\S]{1,2}', (?:\.{3})?"[\s\S]{0,60}"(?:\.{3})? is not valid JSON/;

interface ErrorFields {
  $type?: unknown;
  message?: unknown;
  stack?: unknown;
  cause?: unknown;
  props?: Record<string, unknown>;
}

/** Takes out of a copied error any text of a body that could not be parsed, which redaction by key cannot see into. */
export function withoutBodyText(value: Value): Value {
  for (let error = value as ErrorFields | undefined; error?.$type === 'Error'; error = error.cause as ErrorFields) {
    unquote(error, 'message');
    unquote(error, 'stack');
    // Express's body parsers hand the whole body on with their error.
    const { props } = error;
    if (props?.body !== undefined && typeof props.type === 'string' && 'expose' in props) props.body = '[not parsed]';
  }
  return value;
}

/** A long text is held as `{ $type: 'string', value }`. */
function unquote(holder: object, key: string): void {
  const text: unknown = Reflect.get(holder, key);
  if (typeof text === 'string') Reflect.set(holder, key, text.replace(QUOTED_JSON, 'Unexpected token in JSON'));
  else if (typeof text === 'object' && text !== null) unquote(text, 'value');
}

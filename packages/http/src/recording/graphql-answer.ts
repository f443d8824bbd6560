import { errorWithoutStack, isError } from '@splitwatch/runtime';
import { type Chunk, ResponseBody } from './response-body.ts';
import type { SentHead } from './streams.ts';

const MAX_THROWN = 100;
const JSON_TYPE = /^\s*application\/(?:graphql(?:-response)?\+)?json\b/i;
/** The start of a list of errors, or a part of one of them. */
const SIGN_OF_ERRORS = /"errors"\s*:\s*\[\s*\{|"locations"\s*:\s*\[\s*\{\s*"line"/;
/** It only asks the client to send the whole document. */
const UNKNOWN_HASH = 'PersistedQueryNotFound';
/** Redaction goes by key, and so cannot see the value in this message. */
const QUOTED_VARIABLE = /^(Variable "\$\w+" (?:got|has) invalid value)[\s\S]*/;

/** An error as an answer lists it, or a GraphQLError. */
interface ListedError {
  message?: unknown;
  path?: unknown;
  originalError?: unknown;
}

export interface GraphqlFailure {
  count: number;
  /** The first that a resolver threw, or else the first that is listed. */
  error: unknown;
}

/** Finds the errors in the answer to a request that may be GraphQL. */
export class GraphqlAnswer {
  readonly #isGraphql: () => boolean;
  readonly #thrown = new Set<ListedError>();
  /** Null once the response has proved to be something else. */
  #body: ResponseBody | null | undefined;

  constructor(isGraphql: () => boolean) {
    this.#isGraphql = isGraphql;
  }

  /** Takes a GraphQLError of the request's flow. The app may yet catch it, so the answer has the last word. */
  noteError(error: ListedError): void {
    if (error.originalError !== undefined && this.#thrown.size < MAX_THROWN) this.#thrown.add(error);
  }

  /** Takes what the app writes. `head` has been sent by then, or is about to be. */
  write(chunk: Chunk, head: () => SentHead): void {
    if (this.#body === undefined) {
      const { get } = head();
      const isAnswer = JSON_TYPE.test(get('content-type') ?? '') && (this.#thrown.size > 0 || this.#isGraphql());
      this.#body = isAnswer ? new ResponseBody(get('content-encoding')) : null;
    }
    this.#body?.add(chunk);
  }

  /** Undefined for an answer without errors. Where the answer cannot be read, what the resolvers threw counts. */
  failure(): GraphqlFailure | undefined {
    const thrown = [...this.#thrown].filter(({ path }) => Array.isArray(path));
    const body = this.#body;
    // Servers put the errors first or last, so the middle of a large answer is read only if there is a sign of any.
    if (body && thrown.length === 0 && !SIGN_OF_ERRORS.test(body.ends())) return undefined;
    const listed = errorsIn(body?.text()) ?? (thrown.length > 0 && this.#isGraphql() ? thrown : []);
    if (listed[0] === undefined) return undefined;
    const paths = new Set(listed.map(({ path }) => String(path)));
    const original = thrown.find(({ path }) => paths.has(String(path)))?.originalError;
    return { count: listed.length, error: isError(original) ? original : asError(listed[0]) };
  }
}

/** Those of one answer, or of a batch. Undefined for text that is not JSON. */
function errorsIn(text: string | undefined): ListedError[] | undefined {
  if (text === undefined) return undefined;
  try {
    return [JSON.parse(text)]
      .flat()
      .flatMap((answer) => (Array.isArray(answer?.errors) ? answer.errors : []))
      .filter((error) => typeof error?.message === 'string' && error.message !== UNKNOWN_HASH);
  } catch {
    return undefined;
  }
}

/** It gets no stack, not even one that the answer has: a proxy's answer is another server's text. */
function asError({ message }: ListedError): Error {
  return errorWithoutStack('GraphQLError', String(message).replace(QUOTED_VARIABLE, '$1'));
}

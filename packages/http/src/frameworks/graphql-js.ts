// A server leaves the stack out of its answer, and may mask the message too. But every server wraps what a resolver
// threw in a GraphQLError, so watching that class costs nothing until a resolver fails.
import { type Method, watchAssignments } from '@splitwatch/runtime';
import type { Framework } from './framework.ts';

export const graphqlJs: Framework = {
  libraries: [
    { name: 'graphql', files: /\/error\/GraphQLError\.js$/ },
    {
      name: 'graphql',
      esModule: { file: '/error/GraphQLError.mjs', everyCopy: true },
      accepts: (version) => Number.parseInt(version, 10) >= 17,
    },
  ],

  patchModule({ patches, currentVisit }, { exports }) {
    const { prototype } = (exports as { GraphQLError: { prototype: object } }).GraphQLError;
    const note = (error: object): void => currentVisit()?.graphql?.noteError(error);
    // graphql-jit has a subclass that assigns nothing, and is first seen when it is sent.
    const toJSON = (original: Method, error: object, args: unknown[]): unknown => {
      note(error);
      return original.apply(error, args);
    };
    if (patches.prototype(prototype, { toJSON })) watchAssignments(prototype, 'originalError', note);
  },
};

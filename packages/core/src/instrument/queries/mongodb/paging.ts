import { type Document, fieldOf, fieldsOf, listOf } from './shape.ts';

const BOUND = /^\$(?:[gl]te?|skip|limit)$/;

function withoutBounds(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutBounds);
  const fields = fieldsOf(value);
  if (fields.length === 0) return value;
  return fields.map(([key, item]) => [key, BOUND.test(key) ? 0 : withoutBounds(item)]);
}

/** What all pages of one result have in common. Undefined for a read that fetches no page, as `findOne` does not. */
export function seriesOf({ skip, limit, ...others }: Document): unknown {
  const stages = listOf(others.pipeline);
  const skips = skip !== undefined || stages.some((stage) => fieldOf(stage, '$skip') !== undefined);
  const limits = [limit, ...stages.map((stage) => fieldOf(stage, '$limit'))];
  return skips || limits.some((each) => typeof each === 'number' && each > 1) ? withoutBounds(others) : undefined;
}

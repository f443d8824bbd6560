import { installStack } from '../../tests/support/stack.ts';

export async function setup(): Promise<void> {
  await installStack('peers');
}

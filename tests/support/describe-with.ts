import { describe, test } from 'vitest';

/** A suite that needs something outside npm's reach. Without it the suite is skipped, or fails when CI=true. */
export function describeWith(title: string, found: unknown, install: string, suite: () => void): void {
  if (found) {
    describe(title, suite);
  } else if (process.env.CI === 'true') {
    test(title, () => {
      throw new Error(`${title} cannot run. Install what it needs: ${install}`);
    });
  } else {
    process.stderr.write(`Skipped "${title}". To run it: ${install}\n`);
    test.skip(`${title} (needs: ${install})`, () => {});
  }
}

// `splitwatch run` has Node load this file before the user's program.
import { recordProgram } from './run/record-program.ts';

recordProgram();

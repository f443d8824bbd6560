// `splitwatch run` and `splitwatch dev` have Node load this file before each program, and in each worker.
import { joinSession } from './preload/join-session.ts';

joinSession();

// `splitwatch run` and `splitwatch dev` have Node load this file before each program, and in each worker.
export { joinSession } from './preload/join-session.ts';

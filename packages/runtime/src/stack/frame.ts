/** A place in the program. */
export interface Frame {
  /** Empty at the top level of a module and in an anonymous function. */
  function: string;
  /** A path, not a URL. */
  file: string;
  line: number;
  column: number;
  /** Its line of source, redacted and cut. Only a frame that a finding, a slow await, a call or an error points at has it. */
  text?: string;
  /** Arguments and locals, each rendered as short text. */
  variables?: Record<string, string>;
}

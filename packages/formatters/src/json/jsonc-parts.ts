// Named one by one, so that the build leaves out the rest of the library.
export { printParseErrorCode, visit } from 'jsonc-parser';

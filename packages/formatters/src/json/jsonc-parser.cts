// CommonJS, so that the library, which the build copies in, is not evaluated until some JSON turns out to be broken.
function loadJsoncParser(): typeof import('./jsonc-parts.ts') {
  return require('./jsonc-parts.ts');
}

export = { loadJsoncParser };

// CommonJS, so that the library, which the build copies in, is not evaluated until a map is read.
function loadSourceMapSupport(): typeof import('source-map-support') {
  return require('source-map-support');
}

export = { loadSourceMapSupport };

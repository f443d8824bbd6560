// CommonJS, so that the library, which the build copies in, is not evaluated until XML is parsed.
function loadSaxes(): typeof import('saxes') {
  return require('saxes');
}

export = { loadSaxes };

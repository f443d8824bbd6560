// CommonJS, so that the library, which the build copies in, is not evaluated until one of our cookies is met.
function loadCookieLibrary(): typeof import('cookie') {
  return require('cookie');
}

export = { loadCookieLibrary };

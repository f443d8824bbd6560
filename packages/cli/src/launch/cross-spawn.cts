// CommonJS, so that the library, which the build copies in, is not evaluated until a program is started.
// It starts the .cmd files that npm makes on Windows, with their arguments quoted.
function loadCrossSpawn(): typeof import('node:child_process').spawn {
  return require('cross-spawn');
}

export = { loadCrossSpawn };

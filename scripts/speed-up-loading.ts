const BUILT_IN_IMPORT = /^import (\{[^}]*\}|\w+) from ("node:[^"]+");$/gm;

/** Rewrites a built file so that Node loads it sooner. What the file does stays the same. */
export function speedUpLoading(code: string): string {
  return (
    code
      // An `import` of a built-in module runs all of its getters, and some of those load further modules.
      .replace(
        BUILT_IN_IMPORT,
        (_, names: string, id: string) => `const ${names.replaceAll(' as ', ': ')} = process.getBuiltinModule(${id});`,
      )
      // esbuild leaves non-ASCII characters in regular expressions. One can make V8 store the whole file as UTF-16.
      .replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
  );
}

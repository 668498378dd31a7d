// Both rules count every kind of import: static, `import()` and types. ESLint's no-restricted-imports passes over
// `import()`, and eslint-plugin-import's no-cycle passes over types.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** @param {string} path */
const fromRoot = (path) => relative(resolve(import.meta.dirname, '../..'), path).replaceAll('\\', '/');

/**
 * What a text imports: a package's name, or a file's whole path.
 * @param {string} file
 * @param {string} text
 */
const importsIn = (file, text) =>
  ts.preProcessFile(text).importedFiles.map(({ fileName, pos }) => {
    if (!fileName.startsWith('.')) return { pos, target: fileName, isFile: false };
    const path = resolve(dirname(file), fileName);
    return { pos, target: existsSync(path) ? path : path.replace(/\.js$/, '.ts'), isFile: true };
  });

/** @type {Map<string, { changed: number, files: string[] }>} */
const known = new Map();

/** @param {string} file */
function filesImportedBy(file) {
  const changed = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed !== undefined && known.get(file)?.changed !== changed) {
    const files = importsIn(file, readFileSync(file, 'utf8')).flatMap(({ target, isFile }) => (isFile ? target : []));
    known.set(file, { changed, files });
  }
  return known.get(file)?.files ?? [];
}

/**
 * The shortest chain of imports from one file to another.
 * @param {string} start
 * @param {string} goal
 * @param {Set<string>} seen Files that need no second look.
 */
function chain(start, goal, seen) {
  const queue = [{ file: start, path: [start] }];
  for (const { file, path } of queue) {
    if (file === goal) return path;
    if (seen.has(file)) continue;
    seen.add(file);
    for (const next of filesImportedBy(file)) queue.push({ file: next, path: [...path, next] });
  }
}

/** @type {import('eslint').Rule.RuleModule} */
export const noCircle = {
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const seen = new Set();
      for (const { pos, target, isFile } of importsIn(filename, sourceCode.text)) {
        const back = isFile && chain(target, filename, seen);
        if (!back) continue;
        const message = `Import circle: ${[filename, ...back].map(fromRoot).join(' → ')}`;
        report({ loc: sourceCode.getLocFromIndex(pos), message });
      }
    },
  }),
};

/**
 * Its options are `{ from, not }`. `from` is a folder, and `not` holds patterns or beginnings of paths and packages.
 * @type {import('eslint').Rule.RuleModule}
 */
export const oneWay = {
  meta: { schema: { type: 'array', items: { type: 'object', required: ['from', 'not'] } } },
  create: ({ filename, sourceCode, options, report }) => ({
    Program() {
      /** @type {{ from: string, not: (string | RegExp)[] }[]} */
      const limits = options.filter(({ from }) => fromRoot(filename).startsWith(from));
      for (const { pos, target, isFile } of importsIn(filename, sourceCode.text)) {
        const name = isFile ? fromRoot(target) : target;
        const broken = limits.find(({ not }) =>
          not.some((it) => (it instanceof RegExp ? it.test(name) : name.startsWith(it))),
        );
        if (broken) report({ loc: sourceCode.getLocFromIndex(pos), message: `${broken.from} may not import ${name}.` });
      }
    },
  }),
};

import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
// @ts-expect-error The analyzer's types leave these out. It needs source files from its own version of TypeScript.
import { create, ts } from '@custom-elements-manifest/analyzer';
// @ts-expect-error The analyzer has no types for its plugins.
import { litPlugin } from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js';
import type { CustomElement, CustomElementDeclaration, Package } from 'custom-elements-manifest/schema.js';
import { filesIn } from './files.js';

export type Element = CustomElementDeclaration & CustomElement & { tagName: string };

/** components/FLOOR/NAME/NAME.ts, where it defines an element that the package exports. */
export function elementFiles(): string[] {
  const exported = readFileSync('components/index.ts', 'utf8').matchAll(/'\.\/(\w+\/([\w-]+)\/\2)\.js'/g);
  return [...new Set([...exported].map(([, path]) => `components/${path}.ts`))];
}

/** The package's entry for one element: its own file, unless it needs others from a higher floor beside it. */
export function entryOf(elementFile: string): string {
  const alone = `components/hosts/alone/${basename(elementFile)}`;
  return existsSync(alone) ? alone : elementFile;
}

const LIFECYCLE = /Callback$|^(?:render|styles|formAssociated|shadowRootOptions|properties)$/;

function publicPart(element: Element): Element {
  const members = element.members?.filter(
    (member) => (member.privacy ?? 'public') === 'public' && !member.static && !LIFECYCLE.test(member.name),
  );
  const isPublic = (name?: string) => !name || members?.some((member) => member.name === name);
  const attributes = element.attributes?.filter(({ fieldName }) => isPublic(fieldName));
  // The analyzer also guesses events from calls of dispatchEvent. Those have no description, and often no name.
  return { ...element, members, attributes, events: element.events?.filter(({ description }) => description) };
}

/** The custom elements manifest: the public side of each element, under the path that it has in the package. */
export function elementsManifest(): Package {
  const sources = filesIn('components').filter((name) => /^(?!locales|hosts\/installed-app).*\.ts$/.test(name));
  const modules = sources.map((name) =>
    ts.createSourceFile(`components/${name}`, readFileSync(`components/${name}`, 'utf8'), ts.ScriptTarget.ES2022, true),
  );
  const manifest: Package = create({ modules, plugins: litPlugin() });
  const published = elementFiles().map((path) => {
    const declarations = manifest.modules.find((module) => module.path === path)?.declarations ?? [];
    const element = declarations.find((one): one is Element => 'tagName' in one);
    if (!element) throw new Error(`${path} has no class with a @tag.`);
    const declaration = { name: element.name, module: path };
    const exports = [
      { kind: 'js', name: element.name, declaration },
      { kind: 'custom-element-definition', name: element.tagName, declaration },
    ];
    return { kind: 'javascript-module', path, declarations: [publicPart(element)], exports };
  });
  const json = JSON.stringify({ schemaVersion: manifest.schemaVersion, modules: published });
  return JSON.parse(json.replace(/"\/?(components\/[\w/.-]+)\.[jt]s"/g, '"dist/lib/$1.js"'));
}

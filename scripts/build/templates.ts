import { transformSync } from 'esbuild';
import MagicString from 'magic-string';
import type { Plugin } from 'rollup';

interface Template {
  tag: { name?: string };
  quasi: { quasis: { start: number; end: number }[] };
}

function* templatesIn(node: unknown): Generator<Template> {
  if (!node || typeof node !== 'object') return;
  if ('type' in node && node.type === 'TaggedTemplateExpression') yield node as unknown as Template;
  for (const child of Object.values(node)) yield* templatesIn(child);
}

/** A line break becomes a space, which renders the same, and goes altogether where it ends a tag. */
const oneLine = (text: string) => text.replace(/\n\s*(?=\/?>)(?!\/>)/g, '').replace(/\s*\n\s*/g, ' ');

const smallCss = (text: string) => transformSync(text, { loader: 'css', minify: true, charset: 'utf8' }).code.trim();

/** Minifies Lit's `html` and `css` templates, which a minifier of scripts takes for plain strings. */
export const minifyTemplates = (): Plugin => ({
  name: 'minify-templates',
  transform(code, id) {
    if (id.includes('node_modules') || !/\b(?:html|css)`/.test(code)) return null;
    const parts = [...templatesIn(this.parse(code))]
      .filter(({ tag }) => tag.name === 'html' || tag.name === 'css')
      .flatMap(({ tag, quasi: { quasis } }) =>
        quasis.map(({ start, end }) => {
          const text = code.slice(start, end);
          const isWholeSheet = tag.name === 'css' && quasis.length === 1 && !text.includes('\\');
          return { start, end, text: isWholeSheet ? smallCss(text) : oneLine(text) };
        }),
      );
    const edited = new MagicString(code);
    for (const { start, end, text } of parts) if (start < end) edited.update(start, end, text);
    return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }).toString() };
  },
});

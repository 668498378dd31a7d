import type { ClassField, ClassMethod } from 'custom-elements-manifest/schema.js';
import { format, resolveConfig } from 'prettier';
import { elementsManifest, type Element } from '../build/manifest.js';

export const REFERENCE = 'docs/elements.md';

/** The members that have no comment are those that every native control has. */
const NATIVE = 'As on `<input>`.';

const code = (text?: string) => (text ? `\`${text.replace(/\s+/g, ' ')}\`` : '');
const cell = (text = '') => text.replace(/\s+/g, ' ').replaceAll('|', '\\|');

function table(heads: string[], rows: (string | undefined)[][] = []): string {
  const lines = [heads, heads.map(() => '---'), ...rows].map((row) => `| ${row.map((it) => cell(it)).join(' | ')} |`);
  return rows.length ? lines.join('\n') : '';
}

const named = (head: string, items: { name: string; description?: string }[] = []) =>
  table(
    [head, 'Description'],
    items.map(({ name, description }) => [code(name) || '(default)', description]),
  );

function properties(element: Element, fields: ClassField[]): string {
  const attributeOf = (name: string) => element.attributes?.find(({ fieldName }) => fieldName === name)?.name;
  const rows = fields.map(({ name, type, description }) => [
    attributeOf(name),
    name,
    type?.text,
    description ?? NATIVE,
  ]);
  const bare = element.attributes?.filter(({ fieldName }) => !fieldName) ?? [];
  return table(
    ['Attribute', 'Property', 'Type', 'Description'],
    [...rows, ...bare.map(({ name, type, description }) => [name, '', type?.text, description])].map(
      ([attribute, name, type, description]) => [
        code(attribute),
        code(name),
        code(type?.replace(/ \| undefined$/, '')),
        description,
      ],
    ),
  );
}

const methods = (list: ClassMethod[]) =>
  table(
    ['Method', 'Gives', 'Description'],
    list.map(({ name, parameters = [], return: result, description }) => [
      code(`${name}(${parameters.map((it) => it.name).join(', ')})`),
      code(result?.type?.text),
      description ?? NATIVE,
    ]),
  );

const fieldsOf = ({ members = [] }: Element) => members.filter((it): it is ClassField => it.kind === 'field');

/** The `common` fields are described once, at the top. */
function section(element: Element, common: ClassField[]): string[] {
  const { tagName, name, summary, description, members = [], events, slots, cssParts, cssProperties } = element;
  const own = fieldsOf(element).filter((field) => !common.some((other) => other.name === field.name));
  return [
    `## ${tagName}`,
    [summary, description]
      .filter(Boolean)
      .join(' ')
      .replace(/(?<!\n)\n(?![\n-])/g, ' '),
    `Class ${code(name)}, from ${code(`farm-elements/components/${tagName.replace('farm-', '')}`)}.`,
    properties(element, own),
    methods(members.filter((it): it is ClassMethod => it.kind === 'method')),
    named('Event', events),
    named('Slot', slots),
    named('Part', cssParts),
    named(
      'CSS property',
      cssProperties?.map((it) => ({
        ...it,
        description: it.description + (it.default ? ` Default: ${code(it.default)}.` : ''),
      })),
    ),
  ];
}

/** The element reference, from the comments in the source. */
export async function reference(): Promise<string> {
  const elements = elementsManifest()
    .modules.flatMap(({ declarations }) => declarations as Element[])
    .sort((a, b) => a.tagName.localeCompare(b.tagName, 'en'));
  const connection = elements.find(({ tagName }) => tagName === 'farm-connection')!;
  const blocks = [
    '# Elements',
    '`npm run reference` writes this page from the comments in the source. `custom-elements.json` has the same for editors.',
    table(
      ['Element', 'Job'],
      elements.map(({ tagName, summary }) => [`[${code(`<${tagName}>`)}](#${tagName})`, summary]),
    ),
    '## Every element',
    'Each finds its farm by these. [Embedding](embedding.md) says more, and [theming](theming.md) covers parts and CSS properties.',
    properties(connection, fieldsOf(connection)),
    ...elements.flatMap((element) => section(element, fieldsOf(connection))),
  ];
  return format(blocks.filter(Boolean).join('\n\n'), { ...(await resolveConfig(REFERENCE)), filepath: REFERENCE });
}

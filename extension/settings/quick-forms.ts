import type { QuickForm } from '../../components/forms/quick-form/definition.js';

const MAX_NAME = 60;

/** A machine name for a label, such as `egg-count`. */
export const nameFor = (label: string): string =>
  label
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('-')
    .slice(0, MAX_NAME) ?? 'form';

/** Browsers do not keep the order of keys in what they store. */
const spelled = (value: unknown): string =>
  JSON.stringify(value, (_, part: unknown) =>
    part && typeof part === 'object' && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([one], [other]) => (one < other ? -1 : 1)))
      : part,
  );

/**
 * Adds a form, or puts it in the place of the one named `replaces`. One that is there already is not added again, and
 * one that only shares another's name gets a name of its own, so an import never overwrites anything.
 */
export function withQuickForm(forms: readonly QuickForm[], form: QuickForm, replaces?: string): QuickForm[] {
  const others = forms.filter(({ name }) => name !== replaces);
  if (!replaces && others.some((other) => spelled({ ...other, name: '' }) === spelled({ ...form, name: '' })))
    return others;
  let { name } = form;
  for (let count = 2; others.some((other) => other.name === name); count += 1) {
    name = `${form.name.slice(0, MAX_NAME)}-${count}`;
  }
  const at = forms.findIndex((other) => other.name === replaces);
  return others.toSpliced(at < 0 ? others.length : at, 0, { ...form, name });
}

/** As a file that people can read: what the form is comes first. */
export const quickFormText = ({ name, label, description, type, fields, ...rest }: QuickForm): string =>
  `${JSON.stringify({ version: 1, name, label, description, type, fields, ...rest }, null, 2)}\n`;

import { refsOf } from '../../components/base/records.js';
import type { Farm, Props, Ref } from '../../core/index.js';
import type { NamedRef, SiteRule } from '../settings/settings.js';
import { changeFarm } from '../settings/storage.js';

async function withNames(records: Farm['term'], value: unknown): Promise<NamedRef[]> {
  const named = async ({ type, id }: Ref) => ({
    type,
    id,
    name: String((await records.get(id))?.attributes.name ?? id),
  });
  return Promise.all(refsOf(value).map(named));
}

/** The rule that would give a site's next captures the same log type, categories and assets as this one. */
export async function ruleFrom(farm: Farm, site: string, values: Props): Promise<SiteRule> {
  const type = farm.schema.get('log', String(values.type).replace(/^log--/, ''))?.type ?? String(values.type);
  const [category, asset] = await Promise.all([
    withNames(farm.term, values.category),
    withNames(farm.asset, values.asset),
  ]);
  return { site, type, category, asset };
}

/** Replaces the site's rule, or with no rule takes it away. */
export const setRule = (host: string, site: string, rule?: SiteRule): Promise<void> =>
  changeFarm(host, ({ rules }) => ({
    rules: [...rules.filter((other) => other.site !== site), ...(rule ? [rule] : [])],
  }));

export const describeRule = ({ type, category, asset }: SiteRule, farm?: Farm): string =>
  [
    farm?.schema.get(type)?.label ?? type.replace(/^log--/, ''),
    ...[...category, ...asset].map(({ name }) => name),
  ].join(' · ');

import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { Entity, Farm, Ref } from '../../../core/index.js';
import { amountsOf, amountText } from '../../base/amounts.js';
import { awaited } from '../../base/awaited.js';
import { button } from '../../base/buttons.js';
import { fullTime } from '../../base/dates.js';
import { download } from '../../base/download.js';
import { fileIcon, icon, linkIcon } from '../../base/icons.js';
import { errorText, farmWord } from '../../base/locale.js';
import { findRecord, nameOf, refsOf, timeOf, typeLabel } from '../../base/records.js';
import { notice } from '../../base/states.js';
import { flatten, holdsFiles, isBlank, isOffered } from '../../controls/fields/field.js';
import { renderFacts, type Fact } from '../facts.js';
import '../photo.js';
import { syncBadge } from '../sync-badge.js';
import { valueText } from '../value-text.js';

const FIRST = ['asset', 'location', 'notes'];

async function fileButton(farm: Farm, file: Ref): Promise<TemplateResult> {
  const record = await findRecord(farm, file);
  const name = record ? nameOf(record) : msg('File');
  const problem = document.createElement('span');
  const save = () =>
    farm.file.download(file).then(
      (bytes) => download(new File([bytes], name)),
      (error: unknown) => (problem.textContent = errorText(error)),
    );
  return html`${button(name, save, 'quiet', fileIcon)}<span class="error" role="alert">${problem}</span>`;
}

async function factsOf(farm: Farm, log: Entity): Promise<Fact[]> {
  const values = flatten(log);
  const rank = (name: string) => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
  const fields = Object.values(farm.schema.get(log.type)?.fields ?? {})
    .filter((field) => isOffered(field) && !isBlank(values[field.name]) && !/^(image|geometry)$/.test(field.kind))
    .filter(({ name }) => !/^(name|timestamp|quantity|status)$/.test(name))
    .sort((a, b) => rank(a.name) - rank(b.name));
  const facts = fields.map(async (field): Promise<Fact> => {
    const value = values[field.name];
    const files = () => Promise.all(refsOf(value).map((file) => fileButton(farm, file)));
    return [farmWord(field.label), await (holdsFiles(field) ? files() : valueText(farm, field, value))];
  });
  return [[msg('Quantities'), (await amountsOf(farm, log)).map(amountText).join('\n')], ...(await Promise.all(facts))];
}

/** All that a log says, to read. The buttons come with it, so that they do not move under a finger. */
export function renderDetails(farm: Farm, log: Entity, buttons: unknown): TemplateResult {
  const url = farm.urlOf(log);
  const status = farm.schema
    .get(log.type)
    ?.fields.status?.options?.find(({ value }) => value === log.attributes.status);
  const about = [typeLabel(farm, log.type), fullTime(timeOf(log)), status && farmWord(status.label)];
  const photo = (file: Ref) =>
    html`<farm-photo role="img" aria-label=${msg('Photo')} size="1200" .farm=${farm} .file=${file}></farm-photo>`;
  const link =
    url &&
    html`<p>
      <a class="button quiet" href=${url} target="_blank" rel="noopener">${msg('Open in farmOS')}${icon(linkIcon)}</a>
    </p>`;
  const body = (facts?: Fact[]) =>
    facts && html`${renderFacts(facts)} ${refsOf(log.relationships.image).map(photo)} ${link} ${buttons}`;
  return html`<p class="hint">${syncBadge(log.meta.state)} ${about.filter(Boolean).join(' · ')}</p>
    ${log.meta.partial ? notice('info', msg('Some fields are not on this device yet.')) : ''}
    ${awaited([log.id, log, farm.status.lastSync], () => factsOf(farm, log), body)}`;
}

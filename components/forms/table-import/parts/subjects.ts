// The animals, fields or samples that the rows are about, and their assets.
import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { figure } from '../../../base/amounts.js';
import { button } from '../../../base/buttons.js';
import { nameOf, tagsOf, typeLabel } from '../../../base/records.js';
import { requiredFields, type LogPlan, type Subject, type SubjectChoice } from '../../../../core/imports/index.js';
import { select, someOf } from './inputs.js';
import type { Screen } from './screen.js';
import { newAssetFields } from './settings.js';

export const chooseSubjects = (screen: Screen, names: readonly string[], choice: SubjectChoice): void =>
  screen.change((it) => ({
    ...it,
    subjects: { ...it.subjects, ...Object.fromEntries(names.map((name) => [name, choice])) },
  }));

function renderLine(screen: Screen, { name, found, choice, asset }: Subject): TemplateResult {
  const { farm, facts } = screen;
  const chosen = asset && facts.assets.get(asset.id);
  const offered = [...new Set([...found, ...(chosen ? [chosen] : [])])];
  const options = [
    ...offered.map((it) => [it.id, [nameOf(it), typeLabel(farm, it.type), ...tagsOf(it)].join(' · ')] as const),
    ['none', found.length > 1 && !choice ? msg('Several match: choose') : msg('No asset')],
    ...(found.length ? [] : [['create', msg('Create it')] as const]),
    ['skip', msg('Leave its rows out')],
    // Last, since arrow keys choose each option that they pass, and this one opens a dialog.
    ['other', msg('Choose an asset…')],
  ] as const;
  const set = (value: string) => {
    const picked = offered.find(({ id }) => id === value);
    if (value === 'other') screen.open({ subject: name });
    else chooseSubjects(screen, [name], picked ? { type: picked.type, id: picked.id } : (value as SubjectChoice));
  };
  return html`<div class="subject">
    ${select(name, typeof choice === 'string' ? choice : (asset?.id ?? 'none'), options, set)}
  </div>`;
}

export function renderSubjects(screen: Screen, plan: LogPlan): unknown {
  const all = [...plan.subjects.all.values()];
  if (!all.length) return '';
  const matched = all.filter(({ found }) => found.length === 1);
  const open = all.filter(({ found }) => found.length !== 1);
  const lacking = open
    .filter(({ found, asset, choice }) => !found.length && !asset && choice !== 'skip')
    .map(({ name }) => name);
  const { schema } = plan.subjects;
  return html`<section class="stack tight" part="subjects">
    ${
      open.length
        ? html`<h3>${msg(str`Not matched to an asset: ${figure(open.length)}`)}</h3>
            ${someOf(screen, ['open', 5], open, (subject) => renderLine(screen, subject))}`
        : ''
    }
    ${
      lacking.length > 1
        ? html`<div class="row">
            ${button(msg('Create all'), () => chooseSubjects(screen, lacking, 'create'))}
            ${button(msg('Leave all out'), () => chooseSubjects(screen, lacking, 'skip'))}
          </div>`
        : ''
    }
    ${plan.newAssets.length ? html`<div class="settings">${newAssetFields(screen, schema, requiredFields(schema))}</div>` : ''}
    ${
      matched.length
        ? html`<details>
            <summary>${msg(str`Matched to assets: ${figure(matched.length)}`)}</summary>
            <div class="stack tight">
              ${someOf(screen, ['matched', 10], matched, (subject) => renderLine(screen, subject))}
            </div>
          </details>`
        : ''
    }
  </section>`;
}

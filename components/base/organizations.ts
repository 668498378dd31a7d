import { msg, str } from '@lit/localize';
import type { Belonging, OrganizationIssue } from '../../core/jobs/index.js';

const whose = ({ asset, farm }: Belonging) =>
  farm === undefined ? msg(str`${asset} belongs to no farm.`) : msg(str`${asset} belongs to ${farm}.`);

/** Why a farm with organizations would refuse a record. */
export function organizationText(issue: OrganizationIssue): string {
  if (issue.code === 'farm-settled')
    return msg('An asset’s farm cannot change once a move or a group assignment names it.');
  const rule =
    issue.code === 'mixed-farms'
      ? msg('One log takes the assets of only one farm.')
      : msg('Parents and young must be of one farm.');
  return [...issue.assets.map(whose), rule].join(' ');
}

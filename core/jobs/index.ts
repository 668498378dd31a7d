// What a harvest, a birth or a move means in farmOS's records.
export { birthplace, type Birthplace } from './birthplace.js';
export {
  fitOrganizations,
  hasOrganizations,
  organizationMessage,
  type Belonging,
  type OrganizationIssue,
} from './organizations.js';

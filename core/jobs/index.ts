// What a harvest, a birth or a move means in farmOS's records.
export { birthplace, type Birthplace } from './birthplace.js';
export { fitOrganizations, OrganizationError, type Belonging, type OrganizationIssue } from './organizations.js';
export { finishJob } from './finish-job.js';
export { JobRecords, type JobIssue } from './job-records.js';
export { addLitter, MOST_YOUNG, type AskedYoung } from './kinds/birth.js';
export { fillName, listNames, type JobNames } from './names.js';
export type { JobName } from './types.js';

// The package's entry for this form. On a page of its own, a form shows the sync status when a record is stuck.
import '../../views/sync-status/sync-status.js';

export * from '../../forms/log-form/log-form.js';

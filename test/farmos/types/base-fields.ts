import type { Version } from '../options.js';
import { FLAGS, LANGUAGES, MEASURES } from './choices.js';
import {
  any,
  choice,
  formatted,
  geometry,
  integer,
  labelled,
  many,
  one,
  onOff,
  string,
  text,
  time,
  yesNo,
} from './field.js';
import type { Fields } from './field.js';

const langcode = choice('Language', LANGUAGES);
const changed = time('Changed', { locked: true });
const default_langcode = onOff('Default translation', { default: true });
const revisions: Fields = {
  drupal_internal__revision_id: integer('Revision ID'),
  revision_created: time('Revision create time'),
  revision_log_message: text('Revision log message', { default: '' }),
  revision_default: onOff('Default revision', { unreadable: true }),
  revision_user: one('Revision user', 'user--user'),
  changed,
};
const translations: Fields = {
  langcode,
  default_langcode,
  revision_translation_affected: onOff('Revision translation affected'),
};
const authored: Fields = {
  drupal_internal__id: integer('ID', { locked: true }),
  ...revisions,
  created: time('Authored on'),
  uid: one('Authored by', 'user--user'),
};
const attachments: Fields = {
  file: many('Files', 'file--file', { upload: 'file' }),
  image: many('Images', 'file--file', { upload: 'image' }),
};
const farmRecord: Fields = {
  data: text('Data'),
  notes: formatted('Notes'),
  flag: choice('Flags', FLAGS, { many: true, description: 'Flags make a record easier to find again.' }),
  ...attachments,
  owner: many('Owners', 'user--user', { description: 'Who looks after this.' }),
};

const asset = (version: Version): Fields => ({
  ...authored,
  ...translations,
  name: string('Name', { required: true, description: 'What this asset is called.' }),
  ...(version === 3
    ? {
        status: string('Status', { options: labelled('active', 'archived'), required: true }),
        archived: time('Timestamp'),
      }
    : { archived: yesNo('Archived', { default: false }), last_archived: time('Last Archived') }),
  asset_type: one('Asset type', 'asset_type--asset_type'),
  ...farmRecord,
  id_tag: { kind: 'tag', title: 'ID tags', many: true },
  inventory: { kind: 'inventory', title: 'Current inventory', many: true, computed: true },
  geometry: geometry('Current geometry', { computed: true }),
  intrinsic_geometry: geometry('Intrinsic geometry', { description: 'The shape of an asset that never moves.' }),
  is_location: yesNo('Is location', { description: 'Other assets can be moved here.' }),
  is_fixed: yesNo('Is fixed', { description: 'This asset stays where it is.' }),
  group: many('Group membership', 'asset--group', { computed: true }),
  location: many('Current location', 'asset', { computed: true }),
  parent: many('Parents', 'asset'),
});

const log = (version: Version): Fields => ({
  ...authored,
  ...translations,
  name: string('Name', { default: '', description: 'Left blank, a name is made up.' }),
  timestamp: time('Timestamp', { required: true, description: 'When it happened, or is due.' }),
  status: string('Status', {
    options: version === 3 ? labelled('pending', 'done') : labelled('done', 'pending', 'abandoned'),
    required: true,
  }),
  log_type: one('Log type', 'log_type--log_type'),
  ...farmRecord,
  is_group_assignment: yesNo('Is group assignment', { description: 'The assets become members of the groups.' }),
  geometry: geometry('Geometry'),
  is_movement: yesNo('Is movement', { description: 'The assets move to the location.' }),
  group: many('Groups', 'asset--group'),
  location: many('Location', 'asset', { description: 'Where it takes place.' }),
  asset: many('Assets', 'asset', { description: 'What it is about.' }),
  category: many('Log category', 'taxonomy_term--log_category'),
  quantity: many('Quantity', 'quantity'),
  equipment: many('Equipment used', 'asset--equipment'),
});

const quantity = (): Fields => ({
  ...authored,
  measure: choice('Measure', MEASURES),
  value: { kind: 'fraction', title: 'Value' },
  label: string('Label', { default: '' }),
  inventory_adjustment: choice('Inventory adjustment', labelled('increment', 'decrement', 'reset')),
  quantity_type: one('Quantity type', 'quantity_type--quantity_type'),
  units: one('Units', 'taxonomy_term--unit'),
  inventory_asset: one('Inventory asset', 'asset'),
});

const term = (version: Version, bundle: string): Fields => ({
  drupal_internal__tid: integer('Term ID', { locked: true }),
  ...revisions,
  ...translations,
  status: onOff('Published', { default: true, listed: true }),
  name: string('Name', { required: true }),
  description: formatted('Description'),
  weight: integer('Weight', { default: 0 }),
  vid: one('Vocabulary', 'taxonomy_vocabulary--taxonomy_vocabulary'),
  parent: many('Term Parents', `taxonomy_term--${bundle}`),
  ...(version === 4 && {
    external_uri: text('External URI', { many: true, format: 'uri', max: 2048 }),
    ...attachments,
  }),
});

const file = (): Fields => ({
  drupal_internal__fid: integer('File ID', { locked: true }),
  langcode: { ...langcode, title: 'Language code' },
  filename: string('Filename'),
  uri: { kind: 'file-uri', title: 'URI', locked: true },
  filemime: string('File MIME type', { locked: true }),
  filesize: integer('File size', { locked: true }),
  status: onOff('Status', { default: false, locked: true }),
  created: time('Created'),
  changed,
  uid: one('User ID', 'user--user'),
});

const user = (version: Version): Fields => ({
  display_name: any('display_name', { computed: true }),
  drupal_internal__uid: integer('User ID', { locked: true }),
  langcode: { ...langcode, title: 'Language code' },
  preferred_langcode: { ...langcode, title: 'Preferred language code' },
  preferred_admin_langcode: { ...langcode, title: 'Preferred admin language code', default: null },
  name: string('Name', { required: true }),
  pass: { kind: 'password', title: 'Password', unreadable: true },
  mail: text('Email', { format: 'email', default: '' }),
  timezone: text('Timezone', { max: 32 }),
  status: onOff('User status', { default: false, listed: true, unreadable: true }),
  created: time('Created'),
  changed,
  access: time('Last access', { default: 0, unreadable: true }),
  login: time('Last login', { default: 0, unreadable: true }),
  init: text('Initial email', { format: 'email', default: '', unreadable: true }),
  default_langcode,
  roles: many('Roles', 'user_role--user_role', { unreadable: true }),
  ...(version === 3 && {
    role_change: many('Roles', 'user_role--user_role', {
      computed: true,
      default: ['__role_delegation_empty_field_value__'],
    }),
  }),
});

const dataStream = (): Fields => ({
  drupal_internal__id: integer('ID', { locked: true }),
  langcode,
  name: string('Name', { default: '' }),
  private_key: string('Private Key'),
  public: onOff('Public', { default: false }),
  created: time('Created on'),
  changed,
  default_langcode,
  data_stream_type: one('Data stream type', 'data_stream_type--data_stream_type'),
  asset: many('Asset', 'asset'),
});

/** The fields that all bundles of an entity share. */
/** A plan or an organization. farmOS ships no type of the first, and the second only as an option. */
const plain = (): Fields => ({ ...authored, name: string('Name', { required: true }), notes: formatted('Notes') });

export const BASE_FIELDS: Record<string, (version: Version, bundle: string) => Fields> = {
  asset,
  log,
  quantity,
  taxonomy_term: term,
  file,
  user,
  data_stream: dataStream,
  plan: plain,
  organization: plain,
};

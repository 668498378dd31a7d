import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readAssetAddress } from '../../../components/controls/asset-picker/address.js';

const FARM = 'https://farm.example';
const ID = '0b1f6c1e-5a52-4f0e-9d57-3c1a8f0e7b21';
const twelve = { kind: 'asset', filter: { drupal_internal__id: 12 } };

test('an asset’s address is read in every form that people paste', () => {
  for (const text of [
    'https://farm.example/asset/12',
    '  https://FARM.example/asset/12/\n',
    'http://farm.example/asset/12/edit?destination=/asset/13#top',
    'https://farm.example/de/asset/12/logs',
    'https://farm.example/index.php/pt-br/asset/12',
    'farm.example/asset/12',
    '/asset/12',
    'asset/12',
    'Look at this ewe (https://farm.example/asset/12).',
    '<https://farm.example/asset/12>',
  ]) {
    assert.deepEqual(readAssetAddress(text, FARM), twelve, text);
  }
  assert.deepEqual(readAssetAddress('https://farm.example/my/farm/asset/12', `${FARM}/my/farm`), twelve);
});

test('an address with a UUID names the asset by its id', () => {
  for (const path of [`asset/${ID.toUpperCase()}`, `api/asset/animal/${ID}`]) {
    assert.deepEqual(readAssetAddress(`${FARM}/${path}`, FARM), { kind: 'asset', filter: { id: ID } });
  }
});

test('another host, port or subdirectory is another farm', () => {
  for (const [text, host] of [
    ['https://other.example/asset/12', FARM],
    ['https://farm.example.other.example/asset/12', FARM],
    ['https://farm.example@other.example/asset/12', FARM],
    ['https://farm.example:8443/asset/12', FARM],
    ['https://farm.example/neighbour/asset/12', FARM],
    ['https://farm.example/asset/12', `${FARM}/ours`],
    ['https://farm.example/ours2/asset/12', `${FARM}/ours`],
  ]) {
    assert.equal(readAssetAddress(text, host).kind, 'other-farm', text);
  }
});

test('anything else is no asset', () => {
  for (const text of [
    '',
    'https://',
    `${FARM}/log/12`,
    `${FARM}/asset/add`,
    `${FARM}/asset/12x`,
    `${FARM}/?q=/asset/12`,
    'ftp://farm.example/asset/12',
  ]) {
    assert.equal(readAssetAddress(text, FARM).kind, 'no-asset', text);
  }
});

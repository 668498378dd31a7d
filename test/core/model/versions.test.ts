import assert from 'node:assert/strict';
import { test } from 'node:test';
import { groupMoveRule } from '../../../core/model/versions.js';

const typeWith = (type: string, ...names: string[]): any => ({
  type,
  fields: Object.fromEntries(names.map((name) => [name, { name }])),
});

test('a group’s move wins by its date from farmOS 3.3.2 on', () => {
  for (const version of ['2.x', '2.1.2', '2.0.0-beta8', '3.0.0', '3.1.0', '3.2.x-dev', '3.3.0', '3.3.1', '3.3.1+4-dev'])
    assert.equal(groupMoveRule(version, []), 'later-entry', version);
  for (const version of ['3.3.2', 'v3.3.10', '3.4.0', '3.10.0', '4.0.0-beta1', '4.0.3', '4.x', '4.x-dev', '10.0.0'])
    assert.equal(groupMoveRule(version, [typeWith('taxonomy_term--unit')]), 'later-date', version);
});

test('a farm that names only its branch counts as the newest of it, unless its fields show that it is older', () => {
  const [unit, labTest] = [typeWith('taxonomy_term--unit', 'image'), typeWith('log--lab_test', 'soil_texture')];
  for (const version of ['3.x', '3.x-dev', '3', 'dev-main', '']) {
    assert.equal(groupMoveRule(version, [unit, labTest]), 'later-date', version);
    assert.equal(groupMoveRule(version, [unit]), 'later-date', version);
    assert.equal(groupMoveRule(version, [typeWith(unit.type)]), 'later-entry', version);
    assert.equal(groupMoveRule(version, [unit, typeWith(labTest.type)]), 'later-entry', version);
    assert.equal(groupMoveRule(version, [{ ...typeWith(unit.type), incomplete: true }]), 'later-date', version);
  }
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { failureOf } from '../../../core/remote/failure.js';
import { onEachServer, unique } from '../support.js';

onEachServer('A refusal', (world) => {
  test('to delete an asset that is in use says so, and does not blame the account', async () => {
    const asset = await world.farm.asset.send(world.farm.asset.create({ type: 'equipment', name: unique('Tractor') }));
    await world.target.create('log--activity', { asset: [asset] });
    await assert.rejects(world.farm.asset.delete('equipment', asset.id), {
      code: 'forbidden',
      message: 'The farm keeps this, since other records refer to it. Take it out of those first, or keep it.',
    });
  });
});

test('a placeholder that the farm left unfilled is not shown, and a user’s own text is', () => {
  const said = (status: number, detail: string) =>
    failureOf({ status, headers: {}, data: { errors: [{ detail }] } }).message;
  assert.match(said(403, 'The @entity_type %label is locked by %user.'), / The … is locked by …\.$/);
  assert.match(said(403, 'Write to ann@farm.example about the 20%off offer.'), /ann@farm\.example about the 20%off/);
  assert.match(said(422, 'name: “@home” is taken.'), /“@home” is taken/);
});

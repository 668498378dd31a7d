import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { createClient } from './client.js';
import { createFarmos } from './index.js';

describe('The stand-in with farm organizations', () => {
  const farmos = createFarmos({ version: 4, empty: true, organizations: true });
  const login = { url: 'https://farm.example', username: 'manager', password: 'manager', clientId: 'farm' };
  const { create, update } = createClient(login, (url, init) => farmos.handle(new Request(url, init)));
  const [hill, vale] = ['Hill', 'Vale'].map((name) => farmos.create('organization--farm', { name }));
  const asset = (farm: unknown, more = {}, type = 'asset--equipment') =>
    create(type, { name: 'Thing', is_location: true, farm, ...more });

  it('refuses an asset whose parents or children are of another farm, or of none', async () => {
    const [parent, stray] = [await asset(hill), await asset(null)];
    for (const farm of [vale, null])
      await assert.rejects(asset(farm, { parent: [parent] }), /same farm as its parents/);
    await assert.rejects(asset(hill, { parent: [stray] }), /same farm as its parents/);
    await asset(hill, { parent: [parent] });
    await assert.rejects(update(parent.type, parent.id, { farm: vale }), /same farm as its parents/);
    assert.equal((await update(stray.type, stray.id, { farm: vale })).farm.id, vale.id);
  });

  it('refuses a log that names assets of two farms in any field, whichever field an update sends', async () => {
    const [ours, theirs, herd] = [await asset(hill), await asset(null), await asset(vale, {}, 'asset--group')];
    const quantity = [await create('quantity--standard', { inventory_asset: theirs })];
    for (const more of [{ location: [theirs] }, { equipment: [theirs] }, { group: [herd] }, { quantity }])
      await assert.rejects(create('log--activity', { asset: [ours], ...more }), /must all be in the same farm/);
    await create('log--activity', { asset: [ours], location: [await asset(hill)] });
    const { type, id } = farmos.create('log--activity', { asset: [ours, theirs] });
    await assert.rejects(update(type, id, { name: 'Renamed' }), /must all be in the same farm/);
  });

  it('keeps the farm of an asset that any move or group assignment names', async () => {
    const [cart, barn, tool] = [await asset(hill), await asset(hill), await asset(hill)];
    const fleet = await asset(hill, {}, 'asset--group');
    await create('log--activity', { status: 'pending', is_movement: true, asset: [cart], location: [barn] });
    await create('log--activity', { is_group_assignment: true, asset: [tool], group: [fleet] });
    for (const { type, id } of [cart, barn]) await assert.rejects(update(type, id, { farm: vale }), /movement logs/);
    for (const { type, id } of [tool, fleet]) await assert.rejects(update(type, id, { farm: null }), /assignment logs/);
    assert.equal((await update(cart.type, cart.id, { name: 'Cart', farm: hill })).name, 'Cart');
  });
});

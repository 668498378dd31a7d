/** Runs in the popup's page. It times what a key cannot do without, by IndexedDB and the DOM alone. */
export const SEARCH_FLOOR = `(async () => {
  const result = (request) => new Promise((resolve, reject) => Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }));
  const { name } = (await indexedDB.databases()).find(({ name }) => name.includes('http'));
  const db = await result(indexedDB.open(name));
  const table = (name) => db.transaction(name).objectStore(name);
  let began = performance.now();
  JSON.parse((await result(table('state').get('search:asset'))).text);
  const index = performance.now() - began;
  const ids = await result(table('records').index('order').getAllKeys(IDBKeyRange.bound(['asset'], ['asset', []])));
  const list = document.body.appendChild(document.createElement('div'));
  const keys = [];
  for (let key = 0; key < 127; key++) {
    await new Promise(requestAnimationFrame);
    began = performance.now();
    const records = table('records');
    const rows = await Promise.all(ids.slice(key * 20, key * 20 + 20).map((id) => result(records.get(id))));
    list.replaceChildren(...rows.map(({ server }) => Object.assign(document.createElement('p'), { textContent: server.name })));
    list.getBoundingClientRect();
    keys.push(performance.now() - began);
  }
  list.remove();
  db.close();
  return { index, keys };
})()`;

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { belongsTo, newCapture, newClip, withClips } from '../../extension/capture/capture.js';
import { pointInAddress, toWkt } from '../../extension/capture/coordinates.js';
import { cropBox } from '../../extension/capture/crop.js';
import { freeName, imageFile } from '../../extension/capture/image-file.js';
import { notesWith, startingValues } from '../../extension/capture/log-values.js';
import { assetNumberIn, mentionedAssets } from '../../extension/capture/mentions.js';
import { pageDates } from '../../extension/capture/page-dates.js';
import { largestIn } from '../../extension/capture/srcset.js';

const url = 'https://seeds.example/kale';
const wording = (word: string) => word;
const capture = (page = {}) => newCapture({ url, title: 'Kale | Seeds', ...page }, {});
const values = (page = {}): any => startingValues(capture(page), wording);

describe('a capture’s notes', () => {
  it('quote the selection above its source, once however often it is added', () => {
    const taken = capture({ selection: ' Sow thinly.\r\n\r\n\r\nKeep moist. ' });
    const notes = notesWith(values().notes, taken, taken.clips, wording);
    assert.equal(notes, `“Sow thinly.\n\nKeep moist.”\n\n— Kale | Seeds\n${url}`);
    assert.equal(notesWith(notes, taken, taken.clips, wording), notes);
    assert.equal(withClips(taken, capture({ selection: 'Sow thinly.\n\nKeep moist.' }).clips).clips.length, 1);
  });

  it('give the address of an untitled PDF once, and the log gets the file’s name', () => {
    const { name, notes } = values({ url: `${url}.pdf`, title: 'seeds.example/kale.pdf', pdf: { tabId: 1 } });
    assert.deepEqual([name, notes], ['kale.pdf', `— ${url}.pdf`]);
  });

  it('keep what the user wrote when more is added', () => {
    const link = newClip({ kind: 'link', url: 'https://seeds.example/', text: 'Shop' });
    assert.equal(notesWith('Order soon', capture(), [link], wording), 'Order soon\n\nShop\nhttps://seeds.example/');
  });

  it('leave out a password in the address, and addresses of the browser’s own', () => {
    assert.equal(capture({ url: 'https://ann:secret@seeds.example/kale' }).url, url);
    assert.equal(values({ url: 'chrome://settings' }).notes, '');
  });
});

describe('a capture', () => {
  it('belongs to its own farm and user alone, or to the first if it has none', () => {
    const ann = { host: 'https://a.example', userId: 'ann' };
    const own = newCapture({ url }, ann);
    assert.deepEqual(
      [
        belongsTo(own, ann),
        belongsTo(own, { ...ann, userId: 'bo' }),
        belongsTo(own, { ...ann, host: 'https://b.example' }),
      ],
      [true, false, false],
    );
    assert.ok(!belongsTo(own, { host: ann.host }));
    assert.ok(belongsTo(capture(), ann));
  });

  it('cuts a long title to the length of a name, between characters', () => {
    assert.equal(values({ title: '🌱'.repeat(300) }).name, '🌱'.repeat(255));
  });
});

describe('coordinates', () => {
  it('come from a map’s address, the pin before the middle of the view', () => {
    for (const address of [
      'https://www.google.com/maps/@44.5,-72.25,15z',
      'https://www.google.de/maps/place/Hof/@1.5,2.5,17z/data=!3m1!8m2!3d44.5!4d-72.25',
      'https://www.google.com/maps/search/44.5,+-72.25',
      'https://maps.google.com/?q=44.5%2C-72.25',
      'https://www.openstreetmap.org/#map=17/44.5/-72.25',
      'https://www.openstreetmap.org/?mlat=44.5&mlon=-72.25#map=17/1/2',
      'https://maps.apple.com/?ll=44.5,-72.25&q=Farm',
      'https://www.bing.com/maps?cp=44.5~-72.25&lvl=11',
      'https://yandex.com/maps/?ll=-72.25%2C44.5',
      'https://weather.example/forecast?lat=44.5&lon=-72.25',
      'geo:44.5,-72.25;u=10',
    ]) {
      assert.equal(toWkt(pointInAddress(address)!), 'POINT (-72.25 44.5)', address);
    }
  });

  it('are not seen in other numbers', () => {
    for (const address of [
      'https://www.google.com/search?q=10,20',
      'https://www.google.com/maps/@95,10,3z',
      'https://shop.example/@10,20',
      'https://weather.example/?lat=&lon=',
      'https://weather.example/?lat=0&lon=0',
      'not an address',
    ]) {
      assert.equal(pointInAddress(address), undefined, address);
    }
  });

  it('come from metadata', () => {
    for (const page of [
      { meta: { 'geo.position': '40;-70' } },
      { meta: { icbm: '40.0, -70.0' } },
      { meta: { 'place:location:latitude': '40,0', 'place:location:longitude': '-70' } },
      { things: [{ '@type': 'Place', geo: { latitude: 40, longitude: '-70' } }] },
    ]) {
      assert.deepEqual(values(page).geometry, { value: 'POINT (-70 40)' });
    }
  });
});

describe('schema.org data', () => {
  const shop = { '@type': 'Store', geo: { latitude: 1, longitude: 2 } };
  const kale = {
    '@type': ['Product'],
    name: 'Kale &amp; Co',
    brand: { name: 'Acme' },
    sku: 17,
    offers: [{ price: '4.50', priceCurrency: 'EUR' }],
  };

  it('gives a product’s details, and not the shop’s place', () => {
    const { name, notes, geometry } = values({ things: [{ '@graph': [shop, kale] }] });
    assert.deepEqual([name, geometry], ['Kale & Co', undefined]);
    assert.match(notes, /^brand: Acme\nsku: 17\nprice: 4.50 EUR\n\n— /);
  });

  it('gives the price of the size that the user sees, or else the range', () => {
    const sizes = { '1 kg': 4.5, '11 kg': 1200, '5 kg': 19.9 };
    const offers = Object.entries(sizes).map(([name, price], at) => ({
      name,
      price,
      priceCurrency: 'EUR',
      url: `?v=${at}`,
    }));
    const variants = offers.map(({ name, ...offer }) => ({ name: `Kale - ${name}`, offers: offer }));
    const shows = (...prices: string[]) => ({ prices: prices.map((price) => ({ price, isMarked: true })), chosen: [] });
    for (const product of [{ offers }, { offers: { lowPrice: 4.5, offers } }, { hasVariant: variants }]) {
      const price = (page: object) => capture({ things: [{ ...kale, ...product }], ...page }).subject?.facts.price;
      assert.equal(price({ shop: shows('1.200,00 €') }), '1200 EUR');
      assert.equal(price({ shop: shows('€23.68') }), '€23.68');
      assert.equal(price({ shop: { ...shows('€4.50', '€19.90'), chosen: ['1kg'] } }), '4.5 EUR');
      assert.equal(price({ url: `${url}?v=2` }), '19.9 EUR');
      const amongOthers = [{ price: '€4.50', isMarked: false }, ...shows('€19.90').prices];
      assert.equal(price({ shop: { prices: amongOthers, chosen: [] } }), '19.9 EUR');
      assert.equal(price({}), '4.5–1200 EUR');
    }
  });

  it('asks for a look at a price on which the page and its metadata disagree', () => {
    const priceLine = (...prices: [string, boolean][]) => {
      const shop = { prices: prices.map(([price, isMarked]) => ({ price, isMarked })), chosen: [] };
      return /^\w*price: .*/im.exec(values({ things: [kale], shop }).notes)?.[0];
    };
    assert.equal(priceLine(['€3.90', true], ['€4.50', true]), 'unsurePrice: €3.90 / 4.50 EUR');
    assert.equal(priceLine(['€5.20', false], ['€0.99', true]), 'unsurePrice: €0.99 / 4.50 EUR');
    assert.equal(priceLine(['€5.20', false]), 'unsurePrice: €5.20 / 4.50 EUR');
    assert.equal(priceLine(['€4.50', true], ['€0.99', true]), 'price: 4.50 EUR');
    assert.equal(priceLine(), 'price: 4.50 EUR');
  });

  it('makes a coming event a task at its time and place', () => {
    const location = { name: 'Hall', address: { addressLocality: 'Stowe' }, geo: { latitude: 44, longitude: -72 } };
    const log = values({
      things: [
        { '@type': 'https://schema.org/SaleEvent', name: 'Ram sale', startDate: '2037-05-04T09:00-04:00', location },
      ],
    });
    assert.deepEqual(
      [log.timestamp, log.status, log.geometry.value],
      [new Date('2037-05-04T13:00Z'), 'pending', 'POINT (-72 44)'],
    );
    assert.match(log.notes, /venue: Hall, Stowe/);
  });

  it('takes no time that it cannot be sure of', () => {
    for (const startDate of ['04/05/2030', 'soon', '2030-13-01', '2099-01-01']) {
      assert.equal(values({ things: [{ '@type': 'Event', name: 'Fair', startDate }] }).timestamp, undefined, startDate);
    }
  });

  it('is passed over on a page that lists several products, or when it is nonsense', () => {
    assert.equal(values({ things: [kale, { ...kale, name: 'Leek' }] }).name, 'Kale | Seeds');
    assert.equal(
      values({ things: [null, 7, [[]], { '@type': {}, '@graph': 'x' }, { '@type': 'Product', name: {} }] }).name,
      'Kale | Seeds',
    );
  });
});

describe('a page’s own date', () => {
  const days = (page: object) =>
    pageDates(page, Date.UTC(2025, 0)).map(({ time, label }) =>
      [label, new Date(time).toLocaleDateString('sv')].join(' ').trim(),
    );

  it('comes from its metadata, or from a label in its text', () => {
    assert.deepEqual(pageDates({ meta: { 'article:published_time': '2024-05-03T10:15:00+02:00' } }), [
      { time: Date.UTC(2024, 4, 3, 8, 15) },
    ]);
    assert.deepEqual(days({ things: [{ '@type': 'Order', orderDate: '2024-05-03T00:00:00Z' }] }), ['2024-05-03']);
    assert.deepEqual(days({ opening: 'Date Sampled: 28-Apr-2024 Report date Friday, May 3rd, 2024' }), [
      'Date Sampled 2024-04-28',
      'Report date 2024-05-03',
    ]);
    assert.deepEqual(days({ opening: 'Geburtsdatum 01.02.2020 Rechnungsdatum: 03.05.24' }), [
      'Rechnungsdatum 2024-05-03',
    ]);
    assert.deepEqual(days({ opening: 'Fecha del pedido: 3 de mayo de 2024' }), ['Fecha del pedido 2024-05-03']);
  });

  it('is offered in both readings where day and month could be swapped, and never lies ahead', () => {
    const opening = 'Date: 03/04/2024 Delivery date: 2025-06-01 Order date: 31/02/2024';
    assert.deepEqual(days({ opening, language: 'en-US' }), ['Date 2024-04-03', 'Date 2024-03-04']);
    assert.deepEqual(days({ opening, language: 'fr' }), ['Date 2024-04-03']);
  });
});

it('the largest copy in a srcset is found, also among addresses with commas', () => {
  assert.equal(largestIn('/c/w_90,h_60/a.jpg 90w, /c/w_1200,h_800/a.jpg 1200w,/s.jpg 300w'), '/c/w_1200,h_800/a.jpg');
  assert.equal(largestIn('a.jpg, b.jpg 1.5x'), 'b.jpg');
  assert.equal(largestIn(''), undefined);
});

describe('assets in a selection', () => {
  const assets: any[] = ['Bed 1', 'Bed 12', 'North Field', 'North Field East', 'Südhang', 'Daisy'].map((name) => ({
    attributes: { name, id_tag: name === 'Daisy' ? [{ id: 'UK-0042' }, { id: '7' }] : [] },
  }));
  const found = (text: string) => mentionedAssets(text, assets).map(({ attributes }) => attributes.name);

  it('are found by whole name or tag, however it is spelled', () => {
    assert.deepEqual(found('Aphids in bed #12, SUDHANG and north\nfield east; uk 0042 is lame.'), [
      'Bed 12',
      'Südhang',
      'North Field East',
      'Daisy',
    ]);
    assert.deepEqual(found('7 daisyheads in the north, a bed 1.5 m wide'), []);
  });

  it('are known by their page on this farm alone', () => {
    const host = 'https://farm.example/os';
    const numbers = ['/asset/12', '/de/asset/12/logs?page=1', '/asset/12x', '/log/12', '2/asset/12'].map((path) =>
      assetNumberIn(host + path, host),
    );
    assert.deepEqual(numbers, [12, 12, undefined, undefined, undefined]);
  });
});

describe('pictures', () => {
  const region = { x: 100, y: 40, width: 200, height: 80 };

  it('are cut by the pixel ratio, though the view’s width is rounded', () => {
    assert.deepEqual(cropBox({ ...region, scale: 2.5, viewWidth: 1023 }, { width: 2559, height: 1500 }), {
      x: 250,
      y: 100,
      width: 500,
      height: 200,
    });
  });

  it('are cut by the screenshot’s size where the browser hides its pixel ratio, and never beyond its edge', () => {
    assert.deepEqual(cropBox({ ...region, scale: 1, viewWidth: 250 }, { width: 500, height: 400 }), {
      x: 200,
      y: 80,
      width: 300,
      height: 160,
    });
    assert.equal(cropBox({ ...region, y: -90, scale: 1, viewWidth: 500 }, { width: 500, height: 400 }), undefined);
  });

  it('are named by their address and their real kind', async () => {
    const jpeg = new Blob([new Uint8Array([0xff, 0xd8, 0xff, 0xe0])], { type: 'text/plain' });
    assert.equal(
      (await imageFile(jpeg, 'https://a.example/Gr%C3%BCnkohl%20%22neu%22%.php?id=1'))?.name,
      'Grünkohl-neu.jpg',
    );
    assert.equal((await imageFile(jpeg, 'data:image/jpeg;base64,/9j/4A=='))?.name, 'image.jpg');
    assert.equal(await imageFile(new Blob(['<html>Sign in'], { type: 'image/png' }), url), undefined);
    assert.equal(freeName('a.png', ['a.png', 'a-2.png']), 'a-3.png');
  });
});

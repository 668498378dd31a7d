import assert from 'node:assert/strict';
import { afterEach, test } from 'node:test';
import { ServerError, setLogging } from '../../../core/index.js';
import { logError, logEvent, logged, loggerEntries } from '../../../core/model/logger.js';

afterEach(() => setLogging(false));

test('the console stays quiet until logging is on, and then hears what came before too', (t) => {
  const warn = t.mock.method(console, 'warn', () => {});
  logError('Before', new TypeError('x'));
  assert.equal(warn.mock.callCount(), 0);
  setLogging(true);
  const error = new Error('y');
  logError('After', error);
  setLogging(false);
  logError('Off', error);
  assert.deepEqual(
    warn.mock.calls.map((call) => call.arguments[0]),
    ['[farm-elements] Before', '[farm-elements] After'],
  );
  assert.equal(warn.mock.calls[1].arguments[1], error);
});

test('an entry has an error’s code and place, and none of its words', async () => {
  await Promise.reject(new ServerError('refused', 'Secret kale', { status: 422 })).catch(logged('Sending'));
  logError('Reading', new SyntaxError('Secret.js:1:2\n at Secret.js:3:4'));
  logError('Thrown', 'Secret');
  const [refused, broken, text] = loggerEntries().slice(-3);
  assert.equal(refused.fault, 'ServerError refused 422');
  assert.match(broken.fault!, /^SyntaxError at logger\.test\.ts:\d+:\d+$/);
  assert.equal(text.fault, 'string');
  assert.doesNotMatch(JSON.stringify(loggerEntries()), /Secret/);
});

test('a listener that throws does not reach the caller', (t) => {
  const complaint = t.mock.method(console, 'error', () => {});
  setLogging(() => assert.fail());
  complaint.mock.resetCalls();
  logEvent('Synced');
  assert.equal(complaint.mock.callCount(), 1);
});

test('only the latest 100 entries are kept', () => {
  for (let count = 0; count < 150; count++) logEvent('Counted', { count });
  assert.equal(loggerEntries().length, 100);
  assert.deepEqual(loggerEntries()[0].figures, { count: 50 });
});

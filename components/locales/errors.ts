import { msg, str } from '@lit/localize';
import type { ErrorCode, ErrorInfo } from '../../core/index.js';

/** Core's message names the exact record, field or limit, or quotes the farm. It follows the translation as it is. */
const DETAILED: readonly ErrorCode[] = [
  'refused',
  'send-failed',
  'invalid',
  'limit',
  'redirected',
  'sign-in-failed',
  'field-removed',
  'upload-failed',
];

const BY_CODE: Record<ErrorCode, () => string> = {
  'bad-address': () => msg('That is not a farm’s address. Give one like myfarm.example.com.'),
  unreachable: () => msg('The farm cannot be reached. Check the connection and the address.'),
  timeout: () => msg('The farm did not answer in time. Check the connection.'),
  'not-farmos': () => msg('There is no farmOS at this address. Give the address at which you log in to your farm.'),
  'farmos-1': () => msg('This farm runs farmOS 1.x. Upgrade it to farmOS 2 or later.'),
  'api-off': () => msg('The farm’s API is off. Turn on its module “farmOS API” (farm_api).'),
  'origin-not-allowed': () =>
    msg(
      str`The farm does not allow this site. Add ${location.origin} to the allowed origins of its OAuth client, under Consumers.`,
    ),
  'insecure-host': () => msg('The farm’s address is not secure. Use its https address.'),
  'foreign-origin': () => msg('Requests go only to the farm, and not to other addresses.'),
  redirected: () => msg('The farm’s address redirects. Use the address that the browser ends up at.'),
  maintenance: () => msg('The farm is closed for maintenance. What you save is kept, and sent when it opens again.'),
  'no-server': () => msg('This farm is kept on this device alone, so there is no server to ask.'),
  'oauth-off': () => msg('The farm’s OAuth sign-in is off. Turn on its module farm_api_oauth.'),
  'unknown-client': () =>
    msg('The farm does not know this OAuth client. Add it under Consumers, or turn on farm_api_default_consumer.'),
  'grant-not-allowed': () =>
    msg('The farm does not allow this way of signing in. Allow it under Consumers, or sign in another way.'),
  'unknown-scope': () => msg('The farm does not know the OAuth scope. Set one that it has.'),
  'wrong-password': () =>
    msg(
      'The username or password is wrong. Check both. After five wrong tries, the farm refuses even the right one for a while.',
    ),
  'sign-in-blocked': () =>
    msg(
      'The farm blocks this sign-in after too many wrong tries, for up to six hours. Sign in on the farm’s page, or wait.',
    ),
  'no-access': () => msg('This account has no access to the farm’s records. Ask the farm’s manager for a role.'),
  'sign-in-required': () => msg('Sign in to the farm. Anything that was saved on this device is kept until then.'),
  'sign-in-cancelled': () =>
    msg('The sign-in was not finished. If the farm showed an error, check the redirect address of its OAuth client.'),
  'sign-in-failed': () => msg('The sign-in failed.'),
  forbidden: () => msg('Your account may not do this. Ask the farm’s manager.'),
  'not-found': () => msg('The farm has no such record.'),
  'already-exists': () => msg('The farm already has this record.'),
  refused: () => msg('The farm refused this.'),
  'too-large': () =>
    msg('This is larger than the farm’s server takes. Make it smaller, or have the server’s limit raised.'),
  'rate-limited': () => msg('The farm is busy and asked for a pause. Try again later.'),
  'server-error': () => msg('The farm’s server failed. If that goes on, ask its owner to look at its log.'),
  'bad-answer': () =>
    msg('The answer did not come from farmOS. The network may want a login, or the farm may be down for maintenance.'),
  'send-failed': () => msg('Not everything could be sent.'),
  invalid: () => msg('This cannot be used as it is.'),
  limit: () => msg('This is past a limit.'),
  'storage-unavailable': () =>
    msg('This browser lets nothing be stored here. Allow site data, or leave private browsing.'),
  'storage-interrupted': () =>
    msg('The browser has cut this page off from its storage. Try again in a moment. If that goes on, reload the page.'),
  'storage-full': () => msg('This device’s storage is full. Make some room, and try again.'),
  closed: () => msg('The connection to the farm has been closed. Reload the page.'),
  'deleted-on-server': () => msg('This record was deleted on the farm. Put it back, or discard your changes.'),
  'lost-on-server': () =>
    msg('The farm has gone back to an earlier state, and has lost this. Send it again, or let it go.'),
  'field-removed': () => msg('The farm no longer has one of the fields. The rest was saved.'),
  'upload-failed': () => msg('An attachment could not be sent.'),
};

/** The issues that someone who fills in a form can meet. They have no code, so their wording is the key. */
const BY_WORDING: [RegExp, (part: string) => string][] = [
  [/^(.+) is required\.$/, (label) => msg(str`${label} is required.`)],
  [/^This may be at most (\d+) characters/, (most) => msg(str`This may be at most ${most} characters long.`)],
  [/^farmOS takes times from/, () => msg('farmOS takes times from December 1901 to January 2038.')],
  [
    /^A text field may hold at most 1 MB/,
    () => msg('A text field may hold at most 1 MB. Shorten it, or attach it as a file.'),
  ],
  [/^A geometry may have at most 100,000/, () => msg('A geometry may have at most 100,000 points. Simplify this one.')],
  [/^“(.*)” is not a number\./s, (text) => msg(str`“${text}” is not a number.`)],
  [/^“(.*)” has a letter in place/s, (text) => msg(str`“${text}” has a letter in place of a digit.`)],
  [/^“(.*)” is not one amount/s, (text) => msg(str`“${text}” is not one amount. Give one number and its unit.`)],
  [/^Give a whole number\.$/, () => msg('Give a whole number.')],
  [/^Give a number\.$/, () => msg('Give a number.')],
];

export function translatedError({ code, message = '' }: Partial<ErrorInfo>): string | undefined {
  if (code === 'forbidden' && message.startsWith('The farm keeps this'))
    return msg('The farm keeps this, since other records refer to it. Take it out of those first, or keep it.');
  for (const [wording, translate] of BY_WORDING) {
    const [known, part = ''] = (!code || code === 'limit' ? wording.exec(message) : null) ?? [];
    if (known) return translate(part);
  }
  const text = code && BY_CODE[code]?.();
  return text && DETAILED.includes(code) ? `${text} (${message})` : text;
}

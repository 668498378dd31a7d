import { ConnectionError } from '../model/errors.js';

/** Where farmOS's own paths begin, so that what stands before is the farm's base. */
const FARM_PATH =
  /\/(api|assets?|logs?|plans?|user|admin|oauth|quick|quantities|reports?|locations|setup|people|taxonomy|system|import|index\.php)(\/|$)/i;
const LOOPBACK = /^(localhost|.*\.localhost|127(\.\d+){3}|\[::1\])$/;
const LOCAL_NETWORK = /^(10|192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+)+$|\.local$/;

export const isLoopback = (url: URL): boolean => LOOPBACK.test(url.hostname);

function parse(text: string): URL {
  const typed = String(text ?? '').replace(/^[\s<"'\u200b-\u200f]+|[\s>"',.\u200b-\u200f]+$/g, '');
  const [, scheme, rest = ''] = /^(?:(https?)\s*:?\s*\/+|\/\/)?\s*(.*)$/is.exec(typed) ?? [];
  try {
    const url = new URL(`${scheme ?? 'https'}://${rest}`);
    if (/^\w+:\/\//.test(rest) || url.username || !/^(\[[\da-f:]+\]|[\w.-]+)$/.test(url.hostname))
      throw new TypeError();
    // Such hosts hardly ever have a certificate.
    const plain = !scheme && (isLoopback(url) || LOCAL_NETWORK.test(url.hostname));
    return plain ? new URL(`http://${rest}`) : url;
  } catch {
    // The text is not repeated where it may hold a password.
    const what = typed && !typed.includes('@') ? `“${typed.slice(0, 80)}”` : 'This';
    throw new ConnectionError('bad-address', `${what} is not a farm's address. Give one like myfarm.example.com.`);
  }
}

/** The farm's base address, from whatever people paste: no scheme, spaces, upper case, or a page of the farm. */
export function normalizeHost(text: string): string {
  const { origin, pathname } = parse(text);
  return origin + pathname.slice(0, FARM_PATH.exec(pathname)?.index).replace(/\/+$/, '');
}

/** Every base that the text could mean, likeliest first. */
export function candidateHosts(text: string): string[] {
  const { origin, pathname } = parse(text);
  const steps = pathname.split('/').filter(Boolean).slice(0, 4);
  const bases = [origin, ...steps.map((_, at) => [origin, ...steps.slice(0, at + 1)].join('/'))];
  const likeliest = normalizeHost(text);
  return [...new Set([likeliest, likeliest.toLowerCase(), ...bases])];
}

/** The origin of the web page that calls the farm, if it is another than the farm's and so needs CORS. */
export function foreignPage(host: string): string | undefined {
  const origin = globalThis.location?.origin;
  return /^https?:/.test(origin) && origin !== new URL(host).origin ? origin : undefined;
}

const FIGURE = String.raw`\d+(?:[.,]\d+)?`;
const ANGLE = String.raw`([+-]?${FIGURE})(?: ?°(?: ?(${FIGURE}) ?'(?: ?(${FIGURE}) ?")?)?)?`;
const BETWEEN = '(?: ?[,;/] ?| )';
const PAIRS = [
  new RegExp(`^${ANGLE} ?([NSEW])?${BETWEEN}${ANGLE} ?([NSEW])?$`, 'i'),
  new RegExp(`^${ANGLE} ?([NSEW])${ANGLE} ?([NSEW])$`, 'i'),
];
/** Minutes and seconds without their signs, as a GPS unit shows them. Only a letter after them shows where they end. */
const UNMARKED = new RegExp(
  String.raw`(?<=^|[NSEW][,;/ ]*)(\d{1,3})(?: ?° ?|[ :])(${FIGURE})(?:(?: ?' ?|[ :])(${FIGURE}))?(?= ?[NSEW])`,
  'gi',
);
/** The pin of a link to a map comes before the middle of its view. */
const LINKS = [
  /!3d(-?[\d.]+)!4d(-?[\d.]+)/,
  /[?&]mlat=(-?[\d.]+)&mlon=(-?[\d.]+)/,
  /[?&](?:q|ll|query)=(-?[\d.]+)(?:,|%2C)\+?(-?[\d.]+)/i,
  /(?:^geo:|\/@|#map=\d+\/)(-?[\d.]+)[,/](-?[\d.]+)/i,
];

function degrees([whole = '', minutes = '0', seconds = '0', side = '']: (string | undefined)[]): number {
  const [d = NaN, m = 0, s = 0] = [whole, minutes, seconds].map((figure) => Math.abs(Number(figure.replace(',', '.'))));
  const sign = whole.startsWith('-') || /[SW]/i.test(side) ? -1 : 1;
  return m < 60 && s < 60 ? Number((sign * (d + m / 60 + s / 3600)).toFixed(10)) : NaN;
}

/** Reads `lat, lon` as people write it, or a link to a map. Gives longitude first, or undefined for any other text. */
export function readCoordinates(given: string): [number, number] | undefined {
  if (given.length > 2000) return undefined;
  const link = LINKS.map((pattern) => pattern.exec(given)).find(Boolean);
  if (link && /^(geo|https?):/i.test(given)) return [Number(link[2]), Number(link[1])];
  const text = given
    .replace(/[′’]/g, "'")
    .replace(/[″”]|''/g, '"')
    .replace(/º/g, '°')
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/[\u200b-\u200f]/g, '')
    .replace(/\s+/g, ' ')
    .replace(/^\( ?(.*?) ?\)$/, '$1')
    .replace(/^([NSEW]) ?(.+?)[,;]? ?([NSEW]) ?(.+)$/i, '$2 $1 $4 $3')
    .replace(UNMARKED, (_, whole, minutes, seconds) => `${whole}°${minutes}'${seconds ? `${seconds}"` : ''}`);
  const match = PAIRS.map((pattern) => pattern.exec(text)).find(Boolean);
  if (!match) return undefined;
  const [first, second] = [match.slice(1, 5), match.slice(5, 9)];
  const [firstIsLon, secondIsLon] = [first, second].map(([, , , side]) => (side ? /[EW]/i.test(side) : undefined));
  if (firstIsLon !== undefined && firstIsLon === secondIsLon) return undefined;
  return firstIsLon || secondIsLon === false ? [degrees(first), degrees(second)] : [degrees(second), degrees(first)];
}

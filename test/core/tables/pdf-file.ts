/** A text, with its distance in points from the left and from the top. `turned` reads upwards. */
export type Placed = [text: string, x: number, y: number, style?: { size?: number; turned?: boolean }];

const bytesOf = (text: string) => Uint8Array.from(text, (sign) => sign.charCodeAt(0));

/** A PDF with these content streams, one to a page. */
export function pdfOfStreams(streams: string[], filter = ''): Uint8Array<ArrayBuffer> {
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    `<</Type/Pages/Count ${streams.length}/Kids[${streams.map((_, at) => `${4 + at * 2} 0 R`).join(' ')}]>>`,
    '<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>',
    ...streams.flatMap((stream, at) => [
      `<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Resources<</Font<</F 3 0 R>>>>/Contents ${5 + at * 2} 0 R>>`,
      `<</Length ${stream.length}${filter}>>stream\n${stream}\nendstream`,
    ]),
  ];
  let pdf = '%PDF-1.4\n';
  const places = objects.map((object, at) => {
    const place = pdf.length;
    pdf += `${at + 1} 0 obj\n${object}\nendobj\n`;
    return `${String(place).padStart(10, '0')} 00000 n \n`;
  });
  const size = objects.length + 1;
  return bytesOf(
    `${pdf}xref\n0 ${size}\n0000000000 65535 f \n${places.join('')}trailer<</Size ${size}/Root 1 0 R>>\nstartxref\n${pdf.length}\n%%EOF`,
  );
}

const draw = ([text, x, y, { size = 10, turned = false } = {}]: Placed) =>
  `BT /F ${size} Tf ${turned ? '0 1 -1 0' : '1 0 0 1'} ${x} ${800 - y} Tm (${text.replace(/[()]/g, '\\$&')}) Tj ET`;

export const pdfOf = (...pages: Placed[][]) => pdfOfStreams(pages.map((page) => page.map(draw).join('\n')));

/** Rows whose cells `|` parts, in columns of equal width. */
export const placed = (rows: string[], top = 100, width = 90): Placed[] =>
  rows.flatMap((row, down) =>
    row.split('|').flatMap((text, across): Placed[] => (text ? [[text, 40 + across * width, top + down * 14]] : [])),
  );

export const RAIN_PDF = pdfOf(placed(['Date|Rain (mm)', '2024-05-17|12.5', '2024-05-18|0.4']));

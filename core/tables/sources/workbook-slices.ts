// The library reads a sheet in one go, which for a long one would freeze the page. So it is handed small workbooks, each
// with some of the rows.
import { strToU8, zipSync } from 'fflate';
import { readXlsx, type Sheet as Worksheet } from 'hucre/xlsx';
import { checkSize } from '../limits.js';
import type { Pace } from '../pace.js';

export const PARTS =
  /^(?:\[Content_Types\]\.xml|_rels\/\.rels|xl\/(?:_rels\/[^/]+|workbook\d*\.xml|styles\.xml|sharedStrings\.xml|worksheets\/[^/]+\.xml))$/i;
const SLICE = 1 << 16;
const ROW = /<(?:\w+:)?row\b/g;

const worksheet = (rows: string, before = '<worksheet>', after = '</worksheet>') =>
  `${before}<sheetData>${rows}</sheetData>${after}`;

function cut(xml: string): { before: string; rows: string; after: string } {
  const start = /<((?:\w+:)?sheetData)\b[^>]*>/.exec(xml);
  const end = start ? xml.lastIndexOf(`</${start[1]}>`) : -1;
  if (!start || end < 0) return { before: '<worksheet>', rows: '', after: '</worksheet>' };
  return {
    before: xml.slice(0, start.index),
    rows: xml.slice(start.index + start[0].length, end),
    after: xml.slice(end + start[1]!.length + 3),
  };
}

export class SlicedWorkbook {
  private readonly shared: Record<string, Uint8Array> = {};
  private readonly sheets = new Map<string, ReturnType<typeof cut>>();
  private strings: string[] = [];

  private constructor(private readonly pace: Pace) {}

  static async of(parts: ReadonlyMap<string, string>, pace: Pace): Promise<SlicedWorkbook> {
    const book = new SlicedWorkbook(pace);
    for (const [name, xml] of parts) {
      if (/worksheets\//i.test(name)) book.sheets.set(name, cut(xml));
      else if (/sharedStrings/i.test(name))
        book.strings = await pace.map(xml.matchAll(/<((?:\w+:)?si)(?: ?\/>|>(.*?)<\/\1>)/gs), ([, , text = '']) =>
          text.replace(/<rPh\b.*?<\/rPh>/gs, ''),
        );
      else book.shared[name] = strToU8(xml);
    }
    return book;
  }

  private async read(sheets: [string, string][], only?: number): Promise<Worksheet[]> {
    const files = { ...this.shared, ...Object.fromEntries(sheets.map(([name, xml]) => [name, strToU8(xml)])) };
    const book = await readXlsx(zipSync(files, { level: 0 }), {
      readStyles: true,
      ...(only !== undefined && { sheets: [only] }),
    });
    await this.pace.rest();
    return book.sheets;
  }

  /** Every sheet with its name, its columns and its merged cells. Its one cell holds the name of its file. */
  outlines(): Promise<Worksheet[]> {
    const named = (name: string) => `<row r="1"><c r="A1" t="inlineStr"><is><t>${name}</t></is></c></row>`;
    return this.read(
      [...this.sheets].map(([name, { before, after }]) => [name, worksheet(named(name), before, after)]),
    );
  }

  /** A sheet's rows that have a value, a few at a time, with the number that each has in the workbook. */
  async *slices(outline: Worksheet, index: number): AsyncGenerator<{ slice: Worksheet; numbers: number[] }> {
    const name = String(outline.rows[0]?.[0]);
    const xml = this.sheets.get(name)?.rows ?? '';
    let filled = 0;
    await this.pace.each(xml.matchAll(/<\/(?:\w+:)?(?:v|is)>(?:<[^>]*\/>|<\/(?:\w+:)?c>)*<\/(?:\w+:)?row>/g), () =>
      checkSize(++filled, 1),
    );
    for (let at = 0, number = -1; at < xml.length;) {
      ROW.lastIndex = at + SLICE;
      const end = ROW.exec(xml)?.index ?? xml.length;
      const numbers: number[] = [];
      const rows = xml
        .slice(at, end)
        .split(/(?=<(?:\w+:)?row\b)/)
        .flatMap((row) => {
          if (!/^<(?:\w+:)?row\b/.test(row)) return [];
          number = Number(/^<[^>]* r="(\d+)"/.exec(row)?.[1] ?? number + 2) - 1;
          if (!/<(?:\w+:)?(?:v|is)>/.test(row)) return [];
          const index = numbers.push(number);
          return row
            .replace(/<(?:\w+:)?c [^>]*\br="[^>]*\/>/g, '')
            .replace(/( r="[A-Z]*)\d+"/g, `$1${index}"`)
            .replace(
              / t="s"([^>]*)>\s*<((?:\w+:)?v)>(\d+)<\/\2>/g,
              (_, rest: string, __, string: number) => ` t="inlineStr"${rest}><is>${this.strings[string] ?? ''}</is>`,
            );
        });
      at = end;
      if (rows.length) yield { slice: (await this.read([[name, worksheet(rows.join(''))]], index))[0]!, numbers };
      else if (this.pace.due) await this.pace.rest();
    }
  }
}

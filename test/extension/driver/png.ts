import { crc32, deflateSync, inflateSync } from 'node:zlib';

function chunk(type: string, data: Buffer) {
  const body = Buffer.concat([Buffer.from(type), data]);
  const whole = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeUInt32BE(crc32(body), whole.length - 4);
  return whole;
}

/** A PNG of one colour, given as `rrggbb`. */
export function plainPng(width: number, height: number, color: string): Buffer {
  const head = Buffer.from('00000000000000000802000000', 'hex');
  head.writeUInt32BE(width);
  head.writeUInt32BE(height, 4);
  const pixels = deflateSync(Buffer.from(`00${color.repeat(width)}`.repeat(height), 'hex'));
  const parts = [chunk('IHDR', head), chunk('IDAT', pixels), chunk('IEND', Buffer.alloc(0))];
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...parts]);
}

function paeth(left: number, above: number, corner: number) {
  const distance = (value: number) => Math.abs(left + above - corner - value);
  return [left, above, corner].reduce((best, value) => (distance(value) < distance(best) ? value : best));
}

/** The size of an 8-bit RGB or RGBA PNG, and the colours in it as `rrggbb`. */
export function readPng(bytes: Uint8Array) {
  const png = Buffer.from(bytes);
  const [width, height, step] = [png.readUInt32BE(16), png.readUInt32BE(20), png[25] === 6 ? 4 : 3];
  const packed = [];
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at)) {
    if (png.toString('latin1', at + 4, at + 8) === 'IDAT')
      packed.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  }
  const data = inflateSync(Buffer.concat(packed));
  const length = width * step;
  const colors = new Set<string>();
  let above = Buffer.alloc(length);
  for (let start = 1; start < data.length; start += length + 1) {
    const line = data.subarray(start, start + length);
    const filter = data[start - 1];
    for (let at = 0; at < length; at += 1) {
      const [left, up] = [line[at - step] ?? 0, above[at]];
      line[at] += filter === 4 ? paeth(left, up, above[at - step] ?? 0) : [0, left, up, (left + up) >> 1][filter];
    }
    for (let at = 0; at < length; at += step) colors.add(line.toString('hex', at, at + 3));
    above = line;
  }
  return { width, height, colors: [...colors] };
}

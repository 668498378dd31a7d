/** The .shp of a layer of points. */
export function shpOf(...points: [x: number, y: number][]): Buffer {
  const file = Buffer.alloc(100 + points.length * 28);
  file.writeUInt32BE(9994, 0);
  file.writeUInt32BE(file.length / 2, 24);
  file.writeUInt32LE(1000, 28);
  file.writeUInt32LE(1, 32);
  points.forEach(([x, y], at) => {
    const start = 100 + at * 28;
    file.writeUInt32BE(at + 1, start);
    file.writeUInt32BE(10, start + 4);
    file.writeUInt32LE(1, start + 8);
    file.writeDoubleLE(x, start + 12);
    file.writeDoubleLE(y, start + 20);
  });
  return file;
}

/** A .dbf with one column of text, in Windows' code page. */
export function dbfOf(column: string, ...texts: string[]): Buffer {
  const head = Buffer.alloc(65);
  head[0] = 3;
  head.writeUInt32LE(texts.length, 4);
  head.writeUInt16LE(head.length, 8);
  head.writeUInt16LE(21, 10);
  head.write(column, 32);
  head.write('C', 43);
  head[48] = 20;
  head[64] = 13;
  return Buffer.concat([head, Buffer.from(texts.map((text) => ` ${text.padEnd(20)}`).join(''), 'latin1')]);
}

import type { PDFPageProxy } from 'pdfjs-dist';
import { checkPages } from '../limits.js';
import type { Pace } from '../pace.js';
import type { Sheet } from '../sheet.js';
import { unreadable } from '../unreadable.js';
import { lineOf, textOf, type Line, type Word } from './aligned/lines.js';
import { alignedSheets } from './aligned/sheets.js';
import { withoutCharts, type Run } from './pdf-charts.js';
import { withLabelsUnwrapped } from './pdf-labels.js';
import { checkPdfStreams } from './unpack.js';

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** pdf.js sets these as it loads, which would break another version of it that the page has. */
async function loadLibrary() {
  const scope = globalThis as Record<string, unknown>;
  const before = ['pdfjsLib', 'pdfjsWorker'].map((name) => [name, scope[name]] as const);
  try {
    return await Promise.all([
      import('pdfjs-dist/legacy/build/pdf.mjs'),
      import('pdfjs-dist/legacy/build/pdf.worker.mjs'),
    ]);
  } finally {
    for (const [name, value] of before) scope[name] = value;
  }
}

async function runsOn(page: PDFPageProxy): Promise<Run[]> {
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = page.getViewport({ scale: 1 }).transform;
  const runs: Run[] = [];
  // Safari cannot loop over a stream, as `getTextContent` does.
  const reader = page.streamTextContent().getReader();
  for (let part; !(part = await reader.read()).done;)
    for (const { str, transform, width } of part.value.items as {
      str?: string;
      transform: number[];
      width: number;
    }[]) {
      if (!str?.trim()) continue;
      const [right = 0, up = 0, slant = 0, tall = 0, x = 0, y = 0] = transform;
      const turned = Math.abs(b * right + d * up) > Math.abs(a * right + c * up) / 2;
      runs.push({
        text: str,
        x: a * x + c * y + e,
        y: b * x + d * y + f,
        width,
        size: Math.hypot(slant, tall),
        turned,
      });
    }
  page.cleanup();
  // A page that is mostly on its side is turned upright.
  if (runs.filter(({ turned }) => turned).length <= runs.length * 0.8) return runs;
  return runs.map((run) => ({ ...run, x: -run.y, y: run.x, turned: !run.turned }));
}

/** A font's widths are not known here, so a run's words are placed by the usual widths of their letters. */
const widthOf = (text: string) =>
  [...text].reduce(
    (sum, sign) => sum + (/[ .,:;il1I|()/'-]/.test(sign) && sign !== '1' ? 0.55 : /[A-Z%mw]/.test(sign) ? 1.25 : 1),
    0,
  );

function wordsOf(runs: Run[], unit: number): Word[] {
  const words: Word[] = [];
  let last: Run | undefined;
  for (const run of runs.sort((one, other) => one.x - other.x)) {
    // Bold is sometimes made by printing a text twice.
    if (last?.text === run.text && run.x - last.x < run.size / 5) continue;
    const scale = run.width / widthOf(run.text) / unit;
    const gap =
      last && !last.turned && !run.turned ? (run.x - last.x - last.width) / Math.max(run.size, last.size) : Infinity;
    const isRaised = last && gap < 0.3 && run.size < last.size * 0.85 && last.y - run.y > last.size / 6;
    for (const { 0: found, index } of run.text.matchAll(run.turned ? /\S.*/g : /\S+/g)) {
      const from = (run.turned ? run.x - run.size * 0.8 : run.x) / unit + widthOf(run.text.slice(0, index)) * scale;
      const to = from + (run.turned ? run.size / unit : widthOf(found) * scale);
      const text = isRaised ? found.replace(/[\d-]/g, (sign) => RAISED[Number(sign)] ?? '⁻') : found;
      const before = words.at(-1);
      if (before && !index && gap < 0.12 && gap > -0.5 && !last!.text.endsWith(' '))
        words[words.length - 1] = { ...before, text: before.text + text, to };
      else words.push({ text, from, to, close: index ? !run.text.slice(0, index).endsWith('  ') : gap < 0.5 });
    }
    last = run;
  }
  return words;
}

function linesOf(runs: Run[], unit: number): Line[] {
  const rows: { y: number; size: number; runs: Run[] }[] = [];
  for (const run of runs.sort((one, other) => one.y - other.y)) {
    const row = rows.at(-1);
    if (!row || run.y - row.y > Math.max(run.size, row.size) * 0.42)
      rows.push({ y: run.y, size: run.size, runs: [run] });
    else {
      row.runs.push(run);
      if (run.size > row.size * 1.15) Object.assign(row, { y: run.y, size: run.size });
    }
  }
  return rows.flatMap((row, at) => {
    const line = lineOf(wordsOf(row.runs, unit));
    return row.y - (rows[at - 1]?.y ?? -Infinity) > row.size * 2.3 ? [lineOf([]), line] : [line];
  });
}

/** The grids of a PDF with a text layer. */
export async function readPdf(bytes: Uint8Array, pace: Pace): Promise<Sheet[]> {
  await checkPdfStreams(bytes, pace);
  const [{ getDocument, PDFWorker }, { WorkerMessageHandler }] = await loadLibrary();
  // Its parser runs on this thread, a message at a time. A real worker needs an address on the page's own origin.
  const { port1, port2 } = new MessageChannel();
  WorkerMessageHandler.initializeFromPort(port1);
  const worker = PDFWorker.create({ port: port2 as unknown as Worker, verbosity: 0 });
  for (const port of [port1, port2]) port.start();
  const task = getDocument({
    data: bytes,
    worker,
    verbosity: 0,
    isEvalSupported: false,
    useWasm: false,
    useWorkerFetch: false,
    disableFontFace: true,
  });
  const damaged = (error: Error) =>
    Promise.reject(unreadable(error.name === 'PasswordException' ? 'locked-pdf' : 'damaged'));
  const lines: Line[][] = [];
  try {
    const pdf = await task.promise.catch(damaged);
    checkPages(pdf.numPages);
    let unit: number | undefined;
    for (let page = 1; page <= pdf.numPages; page++) {
      const runs = await pdf.getPage(page).then(runsOn).catch(damaged);
      unit ??= runs.map(({ size }) => size / 2).sort((one, other) => one - other)[runs.length >> 1];
      await pace.rest();
      if (unit) lines.push(linesOf(withLabelsUnwrapped(withoutCharts(runs)), unit));
    }
  } finally {
    await task.destroy();
    worker.destroy();
    port1.close();
  }
  // A font with no table of its letters gives signs that spell nothing.
  const sample = lines
    .flat()
    .slice(0, 200)
    .map(({ pieces }) => textOf(pieces))
    .join('');
  if (!sample || sample.replace(/[\p{Cc}\p{Co}\ufffd]/gu, '').length < sample.length * 0.8)
    throw unreadable('scanned-pdf');
  return alignedSheets(lines.flat(), pace);
}

/** Past one of these, input is refused with a `LimitError` that names it. */
export const LIMITS = Object.freeze({
  attachmentBytes: 100_000_000,
  textBytes: 1_000_000,
  geometryPoints: 100_000,
  filterDepth: 32,
  quickFormBytes: 256_000,
  tableRows: 120_000,
  tableColumns: 500,
  tableCells: 3_000_000,
  readBytes: 100_000_000,
  pdfPages: 500,
});

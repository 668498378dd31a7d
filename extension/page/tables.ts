import { errorInfo } from '../../core/model/index.js';
import { snapshotTables } from '../../core/tables/index.js';
import { focusedDocument } from './selection.js';
import type { PageTables } from './snapshot.js';

/** The selected rows of the page's tables, with their headings. With `orAll`, no selected rows means all its tables. */
export async function readPageTables(orAll: boolean): Promise<PageTables> {
  const page = focusedDocument(document) ?? document;
  const selection = page.getSelection();
  // Firefox makes a range for each cell when cells are picked with Ctrl.
  const ranges = Array.from({ length: selection?.isCollapsed ? 0 : (selection?.rangeCount ?? 0) }, (_, at) =>
    selection!.getRangeAt(at),
  );
  const around = ranges[0]?.commonAncestorContainer;
  const parent = around?.nodeType === Node.ELEMENT_NODE ? (around as Element) : around?.parentElement;
  const isShadowed = around?.getRootNode() !== page;
  const root = (isShadowed && (parent?.closest('table, [role=table], [role=grid]') ?? parent)) || page;
  try {
    const spansCells = ranges.length > 1 || /\S\s*[\t\n]\s*\S/.test(String(selection));
    const { sheets } = spansCells ? await snapshotTables(root, { ranges }) : { sheets: [] };
    return sheets.length || !orAll ? { sheets } : await snapshotTables(document);
  } catch (error) {
    // An error does not cross from the page to the extension, but its fields do.
    return { sheets: [], refusal: errorInfo(error) };
  }
}

import type { Snapshot } from './snapshot.js';
import { isWithinTable, selectedTables, tabbedTable, tableText } from './tables.js';

type Selected = Pick<Snapshot, 'selection' | 'tables' | 'closedFrame'>;

// Elements of a frame have the frame's own classes, so they are told apart by name and not with instanceof.
const isFrame = (element: Element): element is HTMLIFrameElement => /^i?frame$/.test(element.localName);
const isField = (element: Element): element is HTMLInputElement => /^(input|textarea)$/.test(element.localName);

function focusedIn(root: DocumentOrShadowRoot): Element | null {
  const focused = root.activeElement;
  return (focused?.shadowRoot && focusedIn(focused.shadowRoot)) ?? focused;
}

const plain = (selection: string): Selected => ({ selection, tables: tabbedTable(selection) });

/** What is selected right now, wherever the focus is: in the page, a frame, a text field or a shadow root. */
export function readSelection(page: Document, maxRows: number): Selected {
  const focused = focusedIn(page);
  if (focused && isFrame(focused)) {
    const inner = focused.contentDocument;
    return inner ? readSelection(inner, maxRows) : { ...plain(''), closedFrame: true };
  }
  if (focused && isField(focused)) {
    if (focused.type === 'password') return plain('');
    const typed = focused.value.slice(focused.selectionStart ?? 0, focused.selectionEnd ?? 0);
    if (typed) return plain(typed);
  }
  const selection = page.getSelection();
  const text = selection?.toString() ?? '';
  if (!selection || !text.trim()) return plain('');
  const tables = selectedTables(selection, maxRows);
  if (!tables.length) return plain(text);
  // Tens of thousands of lines in the notes would stall the form.
  if (tables.some(({ unread }) => unread)) return { selection: `${text.split('\n', maxRows).join('\n')}\n…`, tables };
  return {
    selection: tables.length === 1 && isWithinTable(selection) ? tableText(tables[0]!) : text,
    tables,
  };
}

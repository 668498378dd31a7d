import type { Snapshot } from './snapshot.js';

type Selected = Pick<Snapshot, 'selection' | 'typed' | 'closedFrame'>;

// Elements of a frame have the frame's own classes, so they are told apart by name and not with instanceof.
const isFrame = (element: Element): element is HTMLIFrameElement => /^i?frame$/.test(element.localName);
const isField = (element: Element): element is HTMLInputElement => /^(input|textarea)$/.test(element.localName);

function focusedIn(root: DocumentOrShadowRoot): Element | null {
  const focused = root.activeElement;
  return (focused?.shadowRoot && focusedIn(focused.shadowRoot)) ?? focused;
}

/** The page, or the frame in it that has the focus. Null for a frame from another site. */
export function focusedDocument(page: Document): Document | null {
  const focused = focusedIn(page);
  if (!focused || !isFrame(focused)) return page;
  return focused.contentDocument && focusedDocument(focused.contentDocument);
}

/** What is selected right now, wherever the focus is: in the page, a frame, a text field or a shadow root. */
export function readSelection(top: Document): Selected {
  const page = focusedDocument(top);
  if (!page) return { selection: '', closedFrame: true };
  const focused = focusedIn(page);
  if (focused && isField(focused)) {
    if (focused.type === 'password') return { selection: '' };
    const typed = focused.value.slice(focused.selectionStart ?? 0, focused.selectionEnd ?? 0);
    if (typed) return { selection: typed, typed: true };
  }
  const text = page.getSelection()?.toString() ?? '';
  return { selection: text.trim() ? text : '' };
}

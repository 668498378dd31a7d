const UNREAD = 'script, style, noscript, template, textarea, select, nav, footer, aside';

/** The page's pieces of text that are on show, in order, up to a number that a huge page reaches quickly. */
export function visibleTexts(root: Node, most = 3000): Text[] {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT, (node) => {
    if (node.nodeType === Node.TEXT_NODE)
      return node.nodeValue?.trim() ? NodeFilter.FILTER_ACCEPT : NodeFilter.FILTER_SKIP;
    return (node as Element).matches(UNREAD) || isHidden(node as Element)
      ? NodeFilter.FILTER_REJECT
      : NodeFilter.FILTER_SKIP;
  });
  const texts: Text[] = [];
  while (texts.length < most && walker.nextNode()) texts.push(walker.currentNode as Text);
  return texts;
}

/** An element with `display: contents` has no box of its own, but its content shows. */
export const isHidden = (element: Element): boolean =>
  !element.checkVisibility({ visibilityProperty: true }) && getComputedStyle(element).display !== 'contents';

export const tidy = (text: string | null | undefined): string => (text ?? '').replace(/\s+/g, ' ').trim();

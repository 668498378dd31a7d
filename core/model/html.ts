const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };

/** Escapes text for a field that farmOS shows as filtered HTML. Line breaks stay, since the server converts them. */
export const textToHtml = (text: string): string =>
  text.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;');

/** The text that such HTML shows. It needs no DOM, and its result is text: never insert it as HTML. */
export const htmlToText = (html: string): string =>
  html
    .replace(/\r\n?/g, '\n')
    .replace(/<br\s*\/?>\n?|<\/(?:li|tr)>\n?/gi, '\n')
    .replace(/<\/(?:p|div|h\d|blockquote|ul|ol)>\n*/gi, '\n\n')
    .replace(/<\/?[a-z!][^<>]*>/gi, '')
    .replace(/&(#x[\da-f]{1,5}|#\d{1,6}|[a-z]+);/gi, (whole, name: string) =>
      name.startsWith('#') ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (NAMED[name] ?? whole),
    )
    .trim();

import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { editMarkup, piecesOf, shownText } from '../../../components/controls/fields/markup.js';

const open = (value: string, format = 'default') => piecesOf({ value, format });
function edited(value: string, ...texts: string[]) {
  const note = texts.reduce((markup, text) => editMarkup(markup, text), open(value));
  return (note as any).means?.value ?? null;
}

describe('editing a note that has markup', () => {
  it('shows paragraphs, lists, tables and entities as text', () => {
    assert.equal(
      shownText(open('<p>a<br>\r\nb</p>\r\n<ul><li>c &amp; d</li><li>&#8364;</li></ul>')),
      'a\nb\n\nc & d\n€',
    );
    assert.equal(shownText(open('<table><tr><td>a</td><td>b</td></tr><tr><td>c</td></tr></table>')), 'a\tb\nc');
    assert.equal(shownText(open('pH <6 & <a title="a>b">N</a>')), 'pH <6 & N');
  });

  it('puts new text inside a paragraph and outside a link', () => {
    assert.equal(edited('<p><a href="x">map</a></p>', 'map!'), '<p><a href="x">map</a>!</p>');
    assert.equal(edited('<p>b</p>', 'ab'), '<p>ab</p>');
  });

  it('joins paragraphs whose break is deleted, and keeps other tags around deleted text', () => {
    assert.equal(edited('<p>a</p><p>b</p>', 'ab'), '<p>ab</p>');
    assert.equal(edited('a <em>bc</em>e d<img src="x">', 'a b d'), 'a <em>b</em> d<img src="x">');
  });

  it('empties a note whose text is gone, unless it has a picture', () => {
    assert.equal(edited('<p>a</p>', ''), null);
    assert.equal(edited('a<img src="x">', ''), '<img src="x">');
  });

  it('makes no tag out of a bare bracket and what comes to stand next to it', () => {
    assert.equal(edited('< b>', '<b>'), '&lt;b&gt;');
  });

  it('leaves a plain-text note unescaped', () => {
    assert.deepEqual(editMarkup(open('a <b>', 'plain_text'), 'a <b> & c').means, {
      value: 'a <b> & c',
      format: 'plain_text',
    });
  });

  it('shows what was typed, saves every letter of it, and loses no inline tag, through any series of edits', () => {
    const parts = ['a', 'b c', '\n', '&amp;', '<br>', '<em>e</em>', '<p>p</p>', '<ul><li>l</li><li>m</li></ul>', '🌱'];
    const note = fc
      .array(fc.constantFrom(...parts), { maxLength: 8 })
      .map((chosen) => `<em>start</em>${chosen.join('')}`);
    const edit = fc.tuple(fc.nat(30), fc.nat(4), fc.constantFrom('', 'x', '<i>', '&lt;', '\n', '🌾', '{{'));
    const letters = (text: string) => text.replace(/\s/g, '');
    const property = fc.property(note, fc.array(edit, { minLength: 1, maxLength: 6 }), (html, edits) => {
      let markup: any = open(html);
      for (const [at, count, added] of edits) {
        const text = [...shownText(markup)];
        text.splice(at, count, added);
        markup = editMarkup(markup, text.join(''));
        assert.equal(shownText(markup), text.join(''));
      }
      if (!markup.means) return assert.equal(letters(markup.typed), '');
      assert.equal(letters(shownText(open(markup.means.value))), letters(markup.typed));
      assert.deepEqual(markup.means.value.match(/<\/?(em|ul|i)>/g), html.match(/<\/?(em|ul)>/g));
    });
    fc.assert(property, { seed: 5, numRuns: 500 });
  });
});

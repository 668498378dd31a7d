import { css, html, type TemplateResult } from 'lit';

export type Fact = readonly [label: string, value: unknown];

export const factStyles = css`
  dl {
    display: grid;
    grid-template-columns: fit-content(40%) minmax(0, 1fr);
    align-items: baseline;
    gap: 6px 16px;
    margin: 0;
  }
  dl:not(:has(dt)) {
    display: none;
  }
  dt {
    color: var(--_muted);
    font-size: 0.875em;
  }
  dd {
    margin: 0;
  }
  .text {
    white-space: pre-line;
  }
`;

/** Labels beside their values. One without a value is left out. */
export const renderFacts = (facts: readonly Fact[]): TemplateResult =>
  html`<dl part="facts">
    ${facts.map(([label, value]) =>
      value
        ? html`<dt>${label}</dt>
            <dd class=${typeof value === 'string' ? 'text' : ''}>${value}</dd>`
        : '',
    )}
  </dl>`;

import { css } from 'lit';

export const styles = css`
  farm-field-place,
  farm-field-units {
    display: block;
    position: relative;
    min-width: 0;
  }
  farm-field-reading:not(:has(p)),
  .new-unit {
    position: absolute;
  }
  /* Beside the label, so that nothing moves when it shows. */
  .new-unit {
    inset-inline-end: 0;
    color: var(--_warning);
    font-size: 0.875em;
  }
  .fixed {
    display: contents;
  }
  .box {
    padding: 12px;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_text) 2.5%, var(--_surface));
  }
  .parts,
  .quantity {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
  }
  .parts {
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 11em), 1fr));
    align-items: start;
  }
  .pair,
  .item {
    display: flex;
    align-items: start;
    gap: 8px;
  }
  :is(.pair, .item) > :not(button) {
    flex: 1;
    min-width: 0;
  }
  .item > .field > .label {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  .box .label {
    color: var(--_muted);
    font-weight: 500;
  }
  .box .field {
    gap: 4px;
  }
  .pair > .square {
    margin: calc(1.225em + 4px) -8px 0 -4px;
    font-size: 1em;
  }
  /* A value's error gets the width of the pair, unless the unit has one too. */
  .pair:has(> farm-field-units):not(:has(farm-field-units .error)) > .field > :last-child {
    width: calc(200% + 8px);
  }
  .box.item > .square {
    margin: -8px -8px 0 -4px;
  }
  .quantity {
    padding-bottom: 0;
  }
  .quantity details {
    margin-top: -10px;
  }
  .quantity details > .parts,
  .quantity > [id] {
    padding-bottom: 12px;
  }
  .quantity summary {
    font-size: 0.875em;
  }
  .question {
    font-size: 0.9375em;
  }
  .question span {
    flex-basis: 100%;
    color: var(--_warning);
    font-weight: 600;
  }
  .attachments {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
  .photo-offers {
    flex-basis: 100%;
    margin: 6px 5px 0 0;
    font-size: 0.875em;
  }
  farm-field-attachment {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    padding: 5px 0 5px 5px;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
  }
  .thumbnail {
    display: grid;
    flex: none;
    place-items: center;
    width: 56px;
    height: 56px;
    margin-inline-end: 10px;
    overflow: hidden;
    border-radius: calc(var(--_radius) * 0.6);
    background: var(--_fill);
    color: var(--_muted);
  }
  .thumbnail canvas {
    width: 56px;
    height: 56px;
    object-fit: cover;
  }
  .file-name {
    overflow: hidden;
    font-size: 0.9375em;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .file-size {
    display: flex;
    align-items: center;
    white-space: nowrap;
  }
  :is(.file-size, .summary) .button {
    margin-block: -12px;
    padding-inline: 8px;
    font-size: 1em;
  }
  input[list]::-webkit-calendar-picker-indicator {
    display: none !important;
  }
  .place textarea.input {
    min-height: calc(2.8em + 20px);
    max-height: 8em;
  }
  .summary {
    display: flex;
    align-items: center;
    gap: 6px;
    /* The line is kept free, so that a position that arrives moves nothing from under a finger. */
    min-height: 1.4em;
    margin-bottom: -8px;
  }
  .summary .icon {
    color: var(--_accent);
  }
`;

import { css } from 'lit';

export const gridStyles = css`
  .scroll {
    position: relative;
    isolation: isolate;
    max-height: max(20em, 100dvh - 19em);
    overflow: auto;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    scroll-padding: 110px 0 0 48px;
  }
  table {
    min-width: 100%;
    border-spacing: 0;
    font-size: 0.875em;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 0;
    border-bottom: 1px solid var(--_line);
    background: var(--_surface);
    font-weight: inherit;
  }
  thead {
    position: sticky;
    z-index: 2;
    top: 0;
  }
  thead :is(th, td) {
    background: var(--_fill);
    vertical-align: top;
  }
  .ticks > * {
    border-bottom: 0;
  }
  tr > :first-child {
    position: sticky;
    z-index: 1;
    inset-inline-start: 0;
    width: 44px;
    border-inline-end: 1px solid var(--_line);
  }
  .cell {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 44px;
    min-height: 44px;
    padding-inline: 12px 8px;
    white-space: nowrap;
  }
  label.cell {
    position: relative;
    cursor: pointer;
  }
  .cell input {
    flex: none;
    width: 18px;
    height: 18px;
    outline: 0;
  }
  .cell:is(:focus-visible, :has(:focus-visible)) {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .cell .text {
    max-width: 14em;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .heading {
    flex-direction: column;
    align-items: start;
    gap: 0;
    width: 100%;
    padding-block: 0 6px;
    border: 0;
    background: none;
    text-align: start;
    cursor: pointer;
  }
  .heading .name {
    display: -webkit-box;
    width: max-content;
    max-width: 10em;
    overflow: hidden;
    font-weight: 600;
    white-space: normal;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
  }
  .heading .use {
    display: flex;
    align-items: center;
    gap: 4px;
    color: var(--_muted);
    font-size: 0.9em;
  }
  /* A plain value's box is out of sight, since hundreds of ticks would drown the figures. */
  .value:not(.off, .doubt) input {
    position: absolute;
    opacity: 0;
  }
  .value:not(.off, .doubt):hover {
    background: var(--_tint);
  }
  :is(.off, .aside, .passed) .text {
    color: var(--_muted);
  }
  .off:not(.doubt) .text {
    text-decoration: line-through;
  }
  .doubt {
    background: color-mix(in srgb, var(--_warning) 12%, var(--_surface));
  }
  .doubt .icon,
  .why {
    color: var(--_warning);
  }
  .aside .text {
    font-style: italic;
  }
  .detail {
    align-content: center;
    min-height: 60px;
    padding-block: 6px;
  }
  .detail.row {
    flex-wrap: nowrap;
    font-size: 0.9375em;
  }
  .why {
    display: block;
    font-size: 0.9375em;
  }
  .pagers {
    justify-content: space-between;
    row-gap: 0;
  }
  .pager {
    display: flex;
    align-items: center;
  }
`;

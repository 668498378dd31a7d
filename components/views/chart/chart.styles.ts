import { css } from 'lit';
import { probeStyles } from '../../base/theme-probe.js';

export const styles = css`
  ${probeStyles}
  .toolbar {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(8.5em, 100%), 1fr));
    gap: 8px;
  }
  .toolbar .field {
    gap: 2px;
  }
  select {
    text-overflow: ellipsis;
  }
  .card {
    gap: 10px;
    padding-block: 12px;
  }
  .card:has(> .empty):not(:has(> .notice, > p)) {
    padding: 0;
  }
  .chart {
    position: relative;
    height: var(--farm-chart-height, 240px);
    min-width: 0;
  }
  .figures {
    margin-block: -8px;
  }
  summary {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 44px;
    border-radius: var(--_radius);
    color: var(--_accent);
    font-weight: 600;
    cursor: pointer;
  }
  [open] > summary .icon {
    rotate: 180deg;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 0.9375em;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 6px 0;
    padding-inline-start: 8px;
    border-bottom: 1px solid var(--_line);
    font-weight: 400;
    text-align: end;
  }
  th:first-child {
    padding-inline-start: 0;
    text-align: start;
    overflow-wrap: anywhere;
  }
  thead th {
    color: var(--_muted);
    font-size: 0.9375em;
  }
  .export {
    margin-inline-start: -12px;
  }
`;

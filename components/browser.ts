import './hosts/parts.js';

export * from '../core/index.js';
export * from './index.js';

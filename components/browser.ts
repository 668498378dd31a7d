export * from '../core/index.js';
export * from './index.js';

export { planCopy, queueCopy } from './queue.js';

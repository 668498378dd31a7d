import * as answers from './answers.js';
import * as limits from './limits.js';
import * as ours from './ours.js';
import * as peer from './peer.js';
import * as quantities from './quantities.js';
import * as tableImport from './table-import.js';

Object.assign(globalThis, { bench: { answers, ours, peer, limits, quantities, tableImport } });

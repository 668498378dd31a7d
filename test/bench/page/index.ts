import * as answers from './answers.js';
import * as bare from './bare.js';
import * as limits from './limits.js';
import * as ours from './ours.js';
import * as peer from './peer.js';
import * as phone from './phone.js';
import * as quantities from './quantities.js';
import * as tableImport from './table-import.js';
import * as waiting from './waiting.js';

Object.assign(globalThis, { bench: { answers, bare, phone, waiting, ours, peer, limits, quantities, tableImport } });

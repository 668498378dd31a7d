import { define } from '../base/define.js';
import { FarmElement } from '../base/farm-element.js';

export class FarmSignIn extends FarmElement {}

define('farm-sign-in', FarmSignIn);

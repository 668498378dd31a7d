export { farmContext, type AuthMethod } from './base/farms.js';
export { setLocale } from './base/locale.js';
export { FarmConnection } from './connection/connection.js';
export { FarmSignIn } from './sign-in/sign-in.js';
export { FarmAssetPicker } from './asset-picker/asset-picker.js';
export { FarmRecordPicker } from './record-picker/record-picker.js';
export { FarmTermPicker } from './term-picker/term-picker.js';

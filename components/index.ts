export { farmContext, type AuthMethod } from './base/farms.js';
export { setLocale } from './base/locale.js';
export { FarmConnection } from './connection/connection.js';
export { FarmSignIn } from './sign-in/sign-in.js';

/** The same as in package.json, which a test holds. */
export const PACKAGE_VERSION = '0.2.0';

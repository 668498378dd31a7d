interface TrustedTypes {
  createPolicy(name: string, rules: { createHTML(text: string): string }): { createHTML(text: string): string };
}

function createPolicy() {
  try {
    const { trustedTypes } = globalThis as { trustedTypes?: TrustedTypes };
    return trustedTypes?.createPolicy('farm-elements-inert', { createHTML: (text) => text });
  } catch {
    // The page allows only policies of other names. The parser will say so, if it is enforced.
    return undefined;
  }
}

let policy: ReturnType<typeof createPolicy>;

/** Parses markup into a document that runs nothing. Only read from it: its nodes must never join the page. */
export function inertDocument(text: string, type: DOMParserSupportedType): Document {
  policy ??= createPolicy();
  return new DOMParser().parseFromString(policy?.createHTML(text) ?? text, type);
}

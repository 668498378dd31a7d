// Runs in the page, at the top of the classic script. Its parts are AMD modules, which need no CORS to load.

type Definition = [dependencies: string[], factory: (...values: unknown[]) => void];

interface Policies {
  trustedTypes?: { createPolicy(name: string, rules: object): { createScriptURL(url: string): string } };
}

/** Runs the bundled parts in order, and gives the exports of the last. */
export function start(bundled: Record<string, Definition>): object | undefined {
  const { src = '', nonce } = (document.currentScript ?? {}) as Partial<HTMLScriptElement>;
  const ready = new Map<string, object>();
  const loading = new Map<string, Promise<object>>();
  const nameOf = (id: string) => id.replace(/.*\/|\.js$/g, '');
  let toAddress: ((name: string) => string) | undefined;

  function addressOf(name: string): string {
    const createScriptURL = (part: string) => new URL(`classic/${part}.js`, src).href;
    try {
      const policy = toAddress
        ? undefined
        : (window as Policies).trustedTypes?.createPolicy('farm-elements', { createScriptURL });
      if (policy) toAddress = (part) => policy.createScriptURL(part);
    } catch {
      // The page allows no policy of this name. A plain address still does unless it requires Trusted Types.
    }
    return (toAddress ??= createScriptURL)(name);
  }

  const fetchPart = (name: string) =>
    new Promise<Definition>((resolve, reject) => {
      const script = Object.assign(document.createElement('script'), {
        nonce,
        define: (...definition: Definition) => resolve(definition),
        src: addressOf(name),
      });
      script.onload = script.onerror = () => {
        script.remove();
        reject(new TypeError(`${script.src} could not be loaded.`));
      };
      document.head.append(script);
    });

  function run(name: string, [dependencies, factory]: Definition): object {
    const exports = {};
    const require = ([id]: [string], resolve: () => void, reject: () => void) => load(id).then(resolve, reject);
    factory(...dependencies.map((id) => ({ exports, require, module: { uri: src } })[id] ?? ready.get(nameOf(id))));
    ready.set(name, exports);
    return exports;
  }

  async function load(id: string): Promise<object> {
    const name = nameOf(id);
    const known = ready.get(name) ?? loading.get(name);
    if (known) return known;
    const part = fetchPart(name).then(async (definition) => {
      await Promise.all(definition[0].filter((other) => other.startsWith('.')).map(load));
      return run(name, definition);
    });
    loading.set(name, part);
    // A part that failed is fetched again when it is next wanted.
    return part.finally(() => loading.delete(name));
  }

  return Object.entries(bundled)
    .map(([id, definition]) => run(nameOf(id), definition))
    .at(-1);
}

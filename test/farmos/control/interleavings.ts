export interface PartMatch {
  /** The `action` of the part that the edit slips in before. Default `update`. */
  action?: string;
  /** A substring of that part's `uri`. */
  path?: string;
}

/** Edits by somebody else that land between two parts of one batch. Each happens once. */
export class Interleavings {
  #waiting: (PartMatch & { run(): void })[] = [];

  add(match: PartMatch, run: () => void) {
    this.#waiting.push({ ...match, run });
  }

  clear() {
    this.#waiting = [];
  }

  /** Called before every part of a batch but the first. */
  before(part: { action: string; uri: string }) {
    const index = this.#waiting.findIndex(
      ({ action = 'update', path = '' }) => action === part.action && part.uri.includes(path),
    );
    if (index >= 0) this.#waiting.splice(index, 1)[0]?.run();
  }
}

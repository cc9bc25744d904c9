// What scripts/loader.js and later-code.js offer to each other, and to page/loading.py.
interface Aeronoise {
  /** Python has started. Unless it `hasPython` too, the page is paused. */
  isUp?: boolean;
  ready(): void;
  fail(reason: string): void;
  /** Fetches an archive and gives it to Python. */
  load(name: string): Promise<void>;
  has(name: string): boolean;
  pyimport(name: string): any;
  /** The archives that this page needs besides those of every start. */
  wantedCode(): string[];
  /** Pauses the page if it lacks any. */
  waitsForCode(): boolean;
  pauseFor(name: string): void;
  loadAhead(): Promise<boolean>;
}

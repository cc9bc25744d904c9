// What the scripts in ../scripts offer to the modules, as `window.aeronoise`.
interface Aeronoise {
  /** The site's address. */
  root: URL;
  isSingle: boolean;
  /** A text from the browser's storage, or an empty one. */
  recall(key: string): string;
  /** False if the storage is full or denied. An empty text removes the key. */
  keep(key: string, text: string): boolean;
  /** The form's texts by field name, as JSON. */
  inputs(): string;
  /** Types into a field. `remember` then brings the address and the draft up to date. */
  put(name: string, text: string): void;
  remember(): void;
  /** Moves to a page in the present language, with inputs as JSON. */
  go(name: string, inputs: string, keep?: "add" | "replace"): Promise<void>;
  /** The texts of a calculator's work in progress, as JSON. */
  draft(name: string): string;
  /** Notes a picker's files, so that they outlast a move to another page. */
  keepFiles(picker: HTMLInputElement): void;
  /** Says what was lost, beside a button that calls `undo`. The next input ends it, unless it `lasts`. */
  offerUndo(said: string, undo: () => void, lasts?: boolean): void;
  /** Before the form is overwritten: offers to put it back as it is now. */
  undoable(said: string): void;
  /** After another test has taken the place of the one in progress, whose texts were `before`. */
  replacedTest(name: string, before: string): void;
  /** Brings one of a test's screens into sight. */
  showScreen(name: string): void;
  /** Writes each run's cells into the line that stands for it while it is shut. */
  summariseRuns(): void;
  /** False where WebAssembly is off, or the browser has proved too old. */
  canRunPython(): boolean;
  /** Does nothing the second time. */
  startPython(): void;
  /** Starts it, and shows how far it is. */
  waitForPython(): void;
  hasPython?: boolean;
  /** Asked before a button waits for Python. True if the click has been dealt with. */
  actsEarly(button: HTMLElement): boolean;
}

interface Navigator {
  connection?: { saveData?: boolean };
}

interface Window {
  aeronoise: Aeronoise;
}

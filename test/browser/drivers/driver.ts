export const WINDOW = { width: 1200, height: 800 };

/** The little that all three browsers can be made to do. Clicks and keys are real ones, not events made by a script. */
export interface Driver {
  open(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  evaluate<Value>(expression: string): Promise<Value>;
  clickAt(x: number, y: number): Promise<unknown>;
  /** Presses the keys in turn, and then lets them all go. Each is a character or the `key` of a keyboard event. */
  press(...keys: string[]): Promise<unknown>;
  screenshot(): Promise<Uint8Array>;
  close(): Promise<unknown>;
}

export interface Engine {
  name: string;
  /** What to install, if `isInstalled` is false. */
  needs: string;
  isInstalled: boolean;
  launch(): Promise<Driver>;
}

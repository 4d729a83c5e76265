// The keys that move and delete, with the modifiers that text fields have on this kind of computer.
import { Key } from "../../../firmware/devices/keys.ts";

type Keys = Readonly<Partial<Record<string, Key>>>;

const PLAIN: Keys = {
  Enter: Key.Enter,
  Backspace: Key.Backspace,
  Delete: Key.Delete,
  Tab: Key.Tab,
  Home: Key.Home,
  End: Key.End,
  ArrowUp: Key.Up,
  ArrowDown: Key.Down,
  ArrowLeft: Key.Left,
  ArrowRight: Key.Right,
};
const BY_WORD: Keys = {
  ArrowLeft: Key.WordLeft,
  ArrowRight: Key.WordRight,
  Backspace: Key.BackspaceWord,
  Delete: Key.DeleteWord,
};

export function editingKeyOf({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): Key | undefined {
  if (metaKey || (ctrlKey && altKey)) return undefined;
  // Elsewhere, Alt with an arrow goes through the browser's history.
  const isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);
  if (altKey) return isApple ? BY_WORD[key] : undefined;
  return (ctrlKey ? BY_WORD : PLAIN)[key];
}

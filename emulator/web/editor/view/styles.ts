// CodeMirror puts its rules in a <style> element, which the page's content policy forbids. A sheet that a script
// builds is allowed, so its rules go in one of those.
import { StyleModule } from "style-mod";

export function adoptEditorStyles(): void {
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  StyleModule.mount = (_root, modules): void => {
    const list: readonly StyleModule[] = Array.isArray(modules) ? modules : [modules];
    sheet.replaceSync(list.map((module) => module.getRules()).join("\n"));
  };
}

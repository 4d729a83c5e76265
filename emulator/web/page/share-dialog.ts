import { ProgramError } from "../../../firmware/board/errors.ts";
import { withCommas } from "../../../firmware/text/wording.ts";
import { encodeShareLink } from "../storage/share-link.ts";
import { element } from "../view/dom.ts";
import { homeAddress } from "./address.ts";
import { PROGRAM_FILE } from "./disk-panel.ts";
import type { Page } from "./page.ts";
import { copyText } from "./transfer.ts";
import { button, labelledSelect, ramInWords, sentence, showDialog } from "./widgets.ts";

/** No file has these names. */
const IN_RAM = "";
const IN_EDITOR = "/";

export function addShareButton(page: Page): void {
  page.layout.tools.prepend(button("Share", () => share(page), "link"));
}

async function share(page: Page): Promise<void> {
  const { computer, notices } = page;
  const { board, firmware } = computer.machine;
  const files = board.disk.list().filter(({ name }) => firmware.languageFor(name));
  const select = element("select", {}, ...files.map(({ name }) => new Option(name, name)));
  if (computer.work.program !== "") select.prepend(new Option("The program in RAM", IN_RAM, true, true));
  const edited = page.edited?.();
  if (edited?.text) select.prepend(new Option("The editor's text", IN_EDITOR, true, true));
  select.selectedIndex = 0;
  const link = element("input", { type: "text", readonly: true, "aria-label": "Link" });
  const remark = element("p", { class: "faint" });
  // WebKit allows a copy only within the click itself, so the link is made beforehand.
  const copy = button("Copy link", async () => {
    if (await copyText(link.value)) {
      dialog.close();
      notices.show({ topic: "copy", text: "Copied the link." });
    } else remark.textContent = "The browser would not copy it. Select the link, and copy it from there.";
  });
  const update = async (): Promise<void> => {
    const chosen = select.value;
    copy.disabled = true;
    const [address, text] = await describeLink(page, chosen);
    if (select.value !== chosen) return;
    link.value = address;
    remark.textContent = text;
    copy.disabled = address === "";
  };
  select.addEventListener("change", update);
  link.addEventListener("focus", () => link.select());
  await update();

  const about = element("p", {}, "The link holds the program itself, and runs it in a scratch machine.");
  const content = [about, labelledSelect("Program", select), link, remark];
  const dialog = showDialog("Share a program", content, [button("Close", () => dialog.close()), copy]);
}

async function describeLink({ computer, edited }: Page, chosen: string): Promise<[address: string, remark: string]> {
  const { ramSize: ram, seed, work, machine } = computer;
  const { file = IN_RAM, text = work.program } = chosen === IN_EDITOR && edited ? edited() : { file: chosen };
  const bytes =
    chosen === IN_RAM || chosen === IN_EDITOR ? new TextEncoder().encode(text) : machine.board.disk.read(file);
  if (!bytes) return ["", `${file} is no longer on the disk.`];
  try {
    const address = homeAddress() + (await encodeShareLink({ name: file || PROGRAM_FILE, bytes, ram, seed }));
    return [
      address,
      `${withCommas(address.length)} characters, with ${ramInWords(ram)} of RAM and this machine's seed.`,
    ];
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    return ["", sentence(error.message)];
  }
}

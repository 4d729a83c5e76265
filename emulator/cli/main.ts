// The `monotron` command. What only some commands need is imported late, to keep start-up quick.
import path from "node:path";
import { Command, CommanderError, Option } from "commander";
import { ExitCode } from "../../firmware/system/system.ts";
import { printable } from "../../firmware/text/cp850.ts";
import { withCommas } from "../../firmware/text/wording.ts";
import manifest from "../../package.json";
import { DEFAULT_MAX_STEPS, DEFAULT_SEED } from "../lab/trial.ts";
import { reasonOf, UsageError } from "./failure.ts";
import { OPTIONS, type Options, ramSize, wholeNumber } from "./options.ts";
import { print, printError, report } from "./output.ts";
import { compileFile, openPrompt, runFile } from "./session.ts";

const MAX_PORT = 65535;
const EPILOGUE = `
With no command it is the machine itself: on a terminal, or typing each line of
piped input at the prompt. On a terminal, Esc is Break and Ctrl-D switches off.

Exit codes: 0 success, 1 an error in the program, 2 wrong usage or an unreadable
file, 3 out of memory, 4 the step limit.`;

function withOptions(command: Command, options: Option[]): Command {
  for (const option of options) command.addOption(option);
  return command;
}

function importOptions(): Option[] {
  return [OPTIONS.dialect(), OPTIONS.lib()];
}

function machineOptions(): Option[] {
  const { ram, seed, maxSteps, disk, engine, tokens, screen, screenshot, wav } = OPTIONS;
  return [ram(), seed(), maxSteps(), disk(), engine(), tokens(), ...importOptions(), screen(), screenshot(), wav()];
}

function budgetOptions(): Option[] {
  const { lang, seed, maxSteps, disk, engine, tokens } = OPTIONS;
  const append = (text: string, earlier: string[] = []): string[] => [...earlier, text];
  return [
    new Option("--limit <size>", "exit with 3 if a program needs more than this").argParser(ramSize),
    new Option("--sweep", "show how collections and work grow as RAM shrinks"),
    new Option("--chart <file.png>", "save the sweep as a picture"),
    new Option("--json", "print an array of objects"),
    new Option("--csv", "print comma-separated values").conflicts("json"),
    new Option("--arg <text>", "an argument for each program; may be repeated").argParser(append),
    ...[lang(), seed(String(DEFAULT_SEED)), maxSteps(withCommas(DEFAULT_MAX_STEPS)), disk(), engine(), tokens()],
    ...importOptions(),
  ];
}

/** Options may come before the command too, if it has them. */
function optionsOf<Given extends Options>(command: Command): Given {
  const early = command.parent?.opts() ?? {};
  const stray = command.parent?.options.find(
    (option) => option.attributeName() in early && !command.options.some(({ long }) => long === option.long),
  );
  if (stray) throw new UsageError(`${command.name()} has no option ${stray.long}`);
  return { ...early, ...command.opts<Given>() };
}

function describeCommands(): Command {
  const program = new Command("monotron")
    .description("A small retro computer, with Monotronian, Rottent, f-flat-minor, Scotty, a Forth and an ARM.")
    .version(manifest.version)
    .enablePositionalOptions()
    .helpCommand(true)
    .exitOverride()
    .configureOutput({
      writeOut: print,
      writeErr: printError,
      outputError: (text, write) => write(text.split("\n").map(printable).join("\n")),
    })
    .addHelpText("after", EPILOGUE);

  const run = program.command("run").description("run a program, in the language that its extension names");
  withOptions(run, [OPTIONS.lang(), ...machineOptions()])
    .argument("<file>", "a program on this computer, or on the ROM disk")
    .argument("[args...]", "for the program; put -- before any that start with a dash")
    .action(async (file: string, args: string[]) => process.exit(await runFile(file, args, optionsOf(run))));

  const compile = program.command("compile").description("print a .mon file's tokens, or a .ff file as .ffb");
  withOptions(compile, [
    OPTIONS.lang(),
    OPTIONS.ram(),
    OPTIONS.seed(),
    OPTIONS.maxSteps(),
    OPTIONS.disk(),
    OPTIONS.tokens("plain"),
    ...importOptions(),
  ])
    .argument("<file>")
    .action((file: string) => process.exit(compileFile(file, optionsOf(compile))));

  const budget = program.command("budget").description("find the least RAM that programs run in, and what fills it");
  withOptions(budget, budgetOptions())
    .argument("<files...>")
    .action(async (files: string[]) => {
      const { budgetFiles } = await import("./budget.ts");
      process.exit(await budgetFiles(files, optionsOf(budget)));
    });

  const serve = program.command("serve").description("serve the page on 127.0.0.1 and print its URL");
  serve.option("--port <n>", "0 picks a free one (default: 8850)", wholeNumber(0, MAX_PORT)).action(async () => {
    const { port } = optionsOf<Options & { port?: number }>(serve);
    await (await import("./serve.ts")).serve(path.join(__dirname, "site"), port);
  });

  return withOptions(program, machineOptions())
    .allowExcessArguments()
    .action(async () => {
      const [word] = program.args;
      if (word === undefined) process.exit(await openPrompt(program.opts()));
      const advice = word.includes(".") ? `to run a file: monotron run ${word}` : "monotron --help lists them";
      throw new UsageError(`there is no command named ${word}; ${advice}`);
    });
}

function fail(error: unknown): never {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? ExitCode.Success : ExitCode.Usage);
  report({ kind: "error", message: reasonOf(error) });
  process.exit(error instanceof UsageError ? ExitCode.Usage : ExitCode.Error);
}

process.on("uncaughtException", fail);
describeCommands().parseAsync().catch(fail);

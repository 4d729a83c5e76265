// The `monotron` command. What only some commands need is imported late, to keep start-up quick.
import path from "node:path";
import { Command, CommanderError, type Option } from "commander";
import { ExitCode } from "../../firmware/system.ts";
import { printable } from "../../firmware/text/cp850.ts";
import manifest from "../../package.json";
import { reasonOf, UsageError } from "./failure.ts";
import { OPTIONS, type Options, wholeNumber } from "./options.ts";
import { print, printError, report } from "./output.ts";
import { compileFile, openPrompt, runFile } from "./session.ts";

const MAX_PORT = 65535;
const EPILOGUE = `
With no command it is the machine itself: on a terminal, or typing each line of piped input at the prompt.

Exit codes: 0 success, 1 an error in the program, 2 wrong usage or an unreadable file,
3 out of memory, 4 the step limit.`;

function withOptions(command: Command, options: Option[]): Command {
  for (const option of options) command.addOption(option);
  return command;
}

function machineOptions(): Option[] {
  const { ram, seed, maxSteps, disk, engine, screen, screenshot } = OPTIONS;
  return [ram(), seed(), maxSteps(), disk(), engine(), screen(), screenshot()];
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
    .description("A small retro computer, with Monotronian, Rottent, f-flat-minor, Scotty and a Forth.")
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
  withOptions(compile, [OPTIONS.lang(), OPTIONS.ram(), OPTIONS.seed(), OPTIONS.maxSteps(), OPTIONS.disk()])
    .argument("<file>")
    .action((file: string) => process.exit(compileFile(file, optionsOf(compile))));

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

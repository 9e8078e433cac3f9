// cli/ turns arguments into calls of features, and prints their results. It knows nothing of lsp/, and analyses nothing.
import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { lacksAddressSpace, NO_ADDRESS_SPACE } from "./address-space";
import { addCheckCommand } from "./check/command";
import { addDocCommand } from "./doc";
import { addDoctorCommand } from "./doctor";
import { EXIT, WrongCall } from "./exit";
import { addFetchLibCommand } from "./fetch-lib";
import { addGenerateCommand } from "./generate/command";
import { addMigrateCommand } from "./migrate";
import { addSearchCommand } from "./search";
import { printError } from "./terminal";
import { addTestCommand } from "./test/command";

/** Runs the command line, and sets the process's exit code. */
export async function run(args: readonly string[]): Promise<void> {
  const program = new Command("nix-doc-lsp")
    .description("Docs for Nix code: a language server, and checks for CI.")
    .version(version)
    .addHelpText("after", "\nEditors start the language server with --stdio or --node-ipc.")
    .showHelpAfterError("Run it with --help to see what it takes.")
    .exitOverride();
  addTestCommand(program);
  addCheckCommand(program);
  addMigrateCommand(program);
  addDocCommand(program);
  addSearchCommand(program);
  addGenerateCommand(program);
  addDoctorCommand(program);
  addFetchLibCommand(program);

  // A reader such as `head` may close the pipe early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) =>
    process.exit(error.code === "EPIPE" ? process.exitCode : EXIT.wrongCall),
  );
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (lacksAddressSpace(error)) printError(NO_ADDRESS_SPACE);
    else if (!(error instanceof CommanderError))
      printError(error instanceof WrongCall ? error.message : String((error as Error).stack));
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.fine : EXIT.wrongCall;
  }
}

/** The commands, their flags and their help. Each command's code is loaded only when it is the one to run. */
import { Command, Option } from 'commander';
import type { Flags } from '../config/config.js';
import { VERSION } from '../config/version.js';
import type { Ending } from './exit.js';
import { printableLines } from './messages.js';

const STATUSES = `
Exit status:
  0   nothing at or above --fail-on
  10  findings
  2   bad usage, configuration or recording, or nothing was watched`;

const FIX_STATUSES = `
Exit status:
  0   no failing finding is left
  10  some findings need a person
  2   there is no usable report, or a file could not be read or written`;

export function createProgram(onEnd: (ending: Ending) => void): Command {
  const program = new Command('eqtrace')
    .description('Finds timing-unsafe comparisons of secrets by watching your tests run.')
    .version(VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({ outputError: (text, write) => write(printableLines(complaint(text))) })
    .addHelpText('after', examples('run -- npm test', 'scan shard-1 shard-2', 'run --help'));

  const runCommand = program
    .command('run')
    .summary('watch a command, such as your tests, and report')
    .description('Runs a command, watches the Node.js processes that it starts, and reports when it ends.')
    .usage('[options] -- <command...>')
    .argument('<command...>', 'the command and its arguments')
    .passThroughOptions()
    .addOption(outOption())
    .option('--tests <glob>', 'record only these test files; may be repeated', append)
    .option('--test-name <regex>', 'record only the tests whose names match')
    .addHelpText('after', `${STATUSES}\n  If the command fails, its own status wins.`)
    .addHelpText('after', examples('run -- npm test', 'run --tests "test/auth/**" --fail-on error -- npx vitest run'))
    .action(async (command: string[], flags: Flags) => onEnd(await (await import('./run.js')).run(command, flags)));

  const scanCommand = program
    .command('scan')
    .summary('report on recordings that were made earlier')
    .description("Reports on recordings: eqtrace's own, several shards', or any AppMap recorder's.")
    .argument('<path...>', 'recordings, or folders to search for *.appmap.json')
    .addOption(outOption())
    .addHelpText('after', STATUSES)
    .addHelpText('after', examples('scan tmp/appmap', 'scan shard-1 shard-2 --out merged'))
    .action(async (paths: string[], flags: Flags) => onEnd((await import('./reporting.js')).scan(paths, flags)));

  const checkCommand = program
    .command('check')
    .summary('report on the source alone, with nothing run')
    .description("Reads the project's source for checks of secrets. It runs nothing, and needs nothing installed.")
    .argument('[path...]', 'files or folders; the whole project unless given')
    .addOption(outOption())
    .addHelpText('after', STATUSES.replace('nothing was watched', 'no file was read'))
    .addHelpText('after', examples('check', 'check src/auth --fail-on error'))
    .action(async (paths: string[], flags: Flags) => onEnd(await (await import('./reporting.js')).check(paths, flags)));

  for (const command of [runCommand, scanCommand, checkCommand]) {
    const failOn = new Option('--fail-on <level>', 'the lowest level that fails; warning unless given');
    command
      .option('--config <file>', 'the settings to use in place of appmap.yml')
      .option('--baseline <file>', 'accepted findings, which do not fail')
      .option('--update-baseline', "accept today's findings by writing them to the baseline")
      .addOption(failOn.choices(['error', 'warning', 'never']));
  }

  program
    .command('fix')
    .summary('mend the findings of the last run or check, in place')
    .description(
      "Mends the failing findings of the last run or check in the project's own files, and explains the rest.",
    )
    .addOption(new Option('--out <dir>', 'the output folder of that run or check'))
    .option('--dry-run', 'write nothing, and print a unified diff')
    .addHelpText('after', FIX_STATUSES)
    .addHelpText('after', examples('fix --dry-run', 'fix'))
    .action(async (flags: Flags) => onEnd(await (await import('./reporting.js')).fix(flags)));

  program
    .command('tests')
    .summary('list the test files that touched a secret')
    .description('Prints the test files that touched a secret in the last run, one per line.')
    .addOption(new Option('--out <dir>', 'the output folder of that run'))
    .addHelpText('after', '\nExample:\n  vitest run $(npx eqtrace tests)')
    .action(async (flags: Flags) => onEnd(await (await import('./reporting.js')).tests(flags)));

  return program;
}

/** A stray word, such as `API_TOKEN=x` or `--token=x`, may hold a secret. */
function complaint(text: string): string {
  return text.replace(/^error:/, 'eqtrace:').replace(/(unknown (?:option|command) '[^=\n]*=).*'/s, "$1…'");
}

function outOption(): Option {
  return new Option('--out <dir>', 'the output folder; tmp/appmap/eqtrace unless given');
}

function append(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function examples(...commandLines: string[]): string {
  return ['\nExamples:', ...commandLines.map((line) => `  eqtrace ${line}`)].join('\n');
}

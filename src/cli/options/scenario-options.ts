import { InvalidArgumentError, Option, type Command } from 'commander';
import { capitalised, kebabCase } from '../../base/format';
import { formatSetting, type Setting } from '../../base/setting';
import { SETTING_LIST } from '../../workload/settings/settings';
import { withOwnFileOptions } from './own-files';
import { numberIn, secondsIn, wholeNumberIn } from './parsers';
import { withMoreFiles, withReadingOptions } from './reading-options';
import { withSlurmOptions } from './slurm-options';

function optionFor(name: string, setting: Setting): Option {
  const option = (argument: string, usual: string | number | null = setting.default) => {
    const help = setting.help[0].toLowerCase() + setting.help.slice(1, -1);
    const shown = setting.unset ?? usual;
    return new Option(
      `--${kebabCase(name)} <${argument}>`,
      shown === null ? help : `${help} (default: ${shown})`,
    );
  };
  if (setting.type === 'choice') return option('choice').choices(Object.keys(setting.choices));
  if (setting.type === 'text') {
    return option('text', null).argParser((text) => {
      if (!setting.format || setting.format.test(text)) return text;
      throw new InvalidArgumentError(`${capitalised(setting.format.rule)}.`);
    });
  }
  if (setting.type === 'integer')
    return option('n').argParser(wholeNumberIn(setting.min, setting.max));
  if (setting.unit !== 'seconds') return option('f').argParser(numberIn(setting));
  const usual = setting.default && formatSetting(setting, setting.default);
  return option('time', usual).argParser(secondsIn(setting));
}

/** The argument and flags of every command that simulates a trace. */
export function withScenarioOptions(command: Command, argument = '<trace>'): Command {
  command
    .argument(
      argument,
      'a job log or table, or a folder or archive of them; a scenario file; a link; or - for standard input',
    )
    .option(
      '--policy <spec>',
      'id[:key=value,…], such as easy, conservative or los:lookahead=10; "policies" lists them; may be repeated; ' +
        'end it in @processors=+10%, @max-walltime=12h or the like to change its machine or rules',
      (spec: string, specs: string[] = []) => [...specs, spec],
    );
  if (argument === '<trace>') withMoreFiles(command);
  withOwnFileOptions(withSlurmOptions(command));
  for (const [name, setting] of SETTING_LIST)
    if (!('needsTrace' in setting)) command.addOption(optionFor(name, setting));
  command.option(
    '--machine <model|file>',
    'nodes, pools or pool, or JSON, or a file of it, that describes the machine (default: inferred from the log)',
  );
  command.option(
    '--outage <from..to[=n]>',
    'take the machine, or n processors, down, as in 10min..20min or between two dates; may be repeated',
    (text: string, before?: string) => (before ? `${before};${text}` : text),
  );
  command
    .option(
      '--downtime <from..to;…>',
      'the times for which the machine was down, as "fit" finds them',
    )
    .option(
      '--out-of-service <from..to=n;…>',
      'the times for which n processors were out of service',
    )
    .option(
      '--job-limits <n,user=n,…>',
      'the most jobs that every user, or a named one, may have at once',
    )
    .option('--processor-limits <n,user=n,…>', 'the same for processors');
  return withReadingOptions(command);
}

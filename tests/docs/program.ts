import { Command } from 'commander';

const modules = import.meta.glob<Record<string, (program: Command) => void>>('../../src/cli/commands/*.ts', {
  eager: true,
});

/** The command with all its subcommands, in this process. */
export function newProgram() {
  const program = new Command().exitOverride();
  for (const module of Object.values(modules)) for (const add of Object.values(module)) add(program);
  return program;
}

import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFailed } from 'vitest';
import { scratch, start } from '../support/command-line.mjs';

const configuration = (folder) => `
ClusterName=detour
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_Core_Memory
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 RealMemory=16000
PartitionName=test Nodes=localhost Default=YES State=UP
`;

/** A one-node cluster that lasts until the test ends. Gives a function that runs a Slurm command in `cwd`. */
export async function startSlurm(cwd, variables) {
  const folder = scratch();
  // munged refuses a socket that others cannot reach.
  chmodSync(folder, 0o755);
  for (const name of ['state', 'spool']) mkdirSync(join(folder, name));
  writeFileSync(join(folder, 'munge.key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(join(folder, 'slurm.conf'), configuration(folder));
  const env = { ...process.env, ...variables, SLURM_CONF: join(folder, 'slurm.conf') };

  const daemon = (name, ...args) => {
    const { output } = start(name, args, { env });
    onTestFailed(() => console.error(`${name}:\n${output.stderr}`));
  };
  const files = { socket: 'socket', 'key-file': 'key', 'pid-file': 'pid', 'seed-file': 'seed' };
  daemon('munged', '--foreground', ...Object.entries(files).map(([flag, end]) => `--${flag}=${folder}/munge.${end}`));
  await expect.poll(() => existsSync(join(folder, 'munge.socket')), { timeout: 20_000 }).toBe(true);
  daemon('slurmctld', '-D');
  daemon('slurmd', '-D');

  const slurm = (command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim();
  await expect.poll(() => slurm('sinfo', '--noheader', '--format=%T'), { timeout: 60_000 }).toBe('idle');
  return slurm;
}

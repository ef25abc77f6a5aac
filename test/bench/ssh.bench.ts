import {existsSync, readFileSync} from 'node:fs';
import {join, resolve} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {CLI, scratch} from '../support/cli.ts';
import {Screen} from '../support/terminal.ts';
import {installed, median, report, residentMb} from './measure.ts';
import {slowSsh} from './slow-link.ts';

if (!installed('/usr/sbin/sshd')) process.exit(0);

const link = await slowSsh(256_000, 100);
const pidFile = join(scratch(), 'pid');
// Every cell of it changes in every frame.
const plasma = resolve('test/bench/circuits/plasma.v');
const remote = `echo $$ >'${pidFile}'; XDG_CACHE_HOME='${process.env.XDG_CACHE_HOME}' exec '${process.execPath}' '${CLI}' '${plasma}'`;
const screen = new Screen([remote], {
	command: link.command,
	columns: 120,
	rows: 40,
	record: false,
	env: {COLORTERM: undefined},
});
await screen.until(/ locked /);
const pid = Number(readFileSync(pidFile, 'utf8'));

async function keyDelays() {
	const delays = [];
	for (let press = 0; press < 8; press++) {
		const start = performance.now();
		await screen.press('p', /speed +paused/);
		delays.push(performance.now() - start);
		await screen.press('p', /speed +\d/);
		await sleep(900 + 37 * press);
	}
	return `median ${Math.round(median(delays))} ms, worst ${Math.round(Math.max(...delays))} ms`;
}

await sleep(2000);
report('key to screen, 256 kbit/s, 100 ms each way', await keyDelays(), '500 ms');
const [memory, bytes] = [residentMb(pid), screen.bytes];
await sleep(60_000);
report(
	'during a minute of full-screen plasma',
	`${Math.round(((screen.bytes - bytes) * 8) / 60_000)} kbit/s, ${(await screen.until(/speed +([^│]+)/))[1].trim().replace(/ +/, ', ')}`,
);
report('key to screen after that', await keyDelays(), '500 ms');
report('memory', `${Math.round(memory)} MB to ${Math.round(residentMb(pid))} MB`, 'flat');
link.cut();
await sleep(1500);
report('once the connection is cut', existsSync(`/proc/${pid}/fd/0`) ? 'still running' : 'exited', 'exited');
screen.close();
process.exit(0);

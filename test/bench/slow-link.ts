import {execFileSync, spawn} from 'node:child_process';
import {once} from 'node:events';
import {mkdirSync, writeFileSync} from 'node:fs';
import {connect, createServer} from 'node:net';
import {join} from 'node:path';
import {setTimeout as sleep} from 'node:timers/promises';
import {scratch} from '../support/cli.ts';

const HOST = '127.0.0.1';

async function listen(server) {
	await once(server.listen(0, HOST), 'listening');
	return server.address().port;
}

/** Forwards at a fixed rate and delay, and buffers without limit, as the worst of real links do. */
function throttle(from, to, bitsPerSecond, delayMs) {
	let freeAt = 0;
	let queue = Promise.resolve();
	from
		.setNoDelay(true)
		.on('error', () => to.destroy())
		.on('close', () => to.destroy());
	from.on('data', (data) => {
		for (let start = 0; start < data.length; start += 1400) {
			const packet = data.subarray(start, start + 1400);
			freeAt = Math.max(freeAt, performance.now()) + (packet.length * 8000) / bitsPerSecond;
			const dueAt = freeAt + delayMs;
			queue = queue.then(() => sleep(Math.max(0, dueAt - performance.now()))).then(() => to.write(packet));
		}
	});
}

/** Starts OpenSSH's server on loopback with throwaway keys, behind a throttle. `command` logs in to it. */
export async function slowSsh(bitsPerSecond, delayMs) {
	const folder = scratch();
	const path = (name) => join(folder, name);
	for (const key of ['host', 'user']) execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', path(key)]);
	const spare = createServer();
	const port = await listen(spare);
	spare.close();
	const settings = [
		`ListenAddress ${HOST}:${port}`,
		`HostKey ${path('host')}`,
		`AuthorizedKeysFile ${path('user.pub')}`,
		'PidFile none',
		'StrictModes no',
		'PasswordAuthentication no',
		'KbdInteractiveAuthentication no',
	];
	writeFileSync(path('config'), settings.join('\n'));
	if (process.getuid() === 0) mkdirSync('/run/sshd', {recursive: true});
	const server = spawn('/usr/sbin/sshd', ['-D', '-f', path('config')], {stdio: 'inherit'});
	process.on('exit', () => server.kill());
	await sleep(500);

	const sockets = [];
	const proxy = createServer((client) => {
		const upstream = connect(port, HOST);
		sockets.push(client);
		throttle(client, upstream, bitsPerSecond, delayMs);
		throttle(upstream, client, bitsPerSecond, delayMs);
	});
	const options = [
		'StrictHostKeyChecking=no',
		`UserKnownHostsFile=${path('known')}`,
		'LogLevel=ERROR',
		'IdentitiesOnly=yes',
	];
	return {
		command: [
			'ssh',
			'-F',
			'none',
			'-t',
			'-i',
			path('user'),
			'-p',
			String(await listen(proxy)),
			...options.flatMap((option) => ['-o', option]),
			HOST,
		],
		cut: () => sockets.map((socket) => socket.destroy()),
	};
}

import {spawnSync} from 'node:child_process';
import {mkdirSync, mkdtempSync, readFileSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {dirname, join, resolve} from 'node:path';
import {decode} from 'fast-png';

export const CLI = resolve('dist/cli.js');

/** A new folder that holds these files. */
export function scratch(files = {}) {
	const folder = mkdtempSync(join(process.env.BEE_VGA_SCRATCH ?? tmpdir(), 'bee-vga-'));
	for (const [name, content] of Object.entries(files)) {
		mkdirSync(dirname(join(folder, name)), {recursive: true});
		writeFileSync(join(folder, name), content);
	}
	return folder;
}

/** An environment that does not depend on the terminal that runs the tests. */
export function environment(extra = {}) {
	const {PATH, HOME, XDG_CACHE_HOME} = process.env;
	const all = {PATH, HOME, XDG_CACHE_HOME, LANG: 'C.UTF-8', TERM: 'xterm-256color', COLORTERM: 'truecolor', ...extra};
	return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

export function bee(args, {env = {}, ...options} = {}) {
	return spawnSync(process.execPath, [CLI, ...args], {
		encoding: 'utf8',
		env: environment(env),
		maxBuffer: 2 ** 28,
		...options,
	});
}

export function check(args, options) {
	const {stdout, stderr, status} = bee(['check', '--json', ...args], options);
	if (!stdout) throw new Error(`check failed with ${status}: ${stderr}`);
	const result = JSON.parse(stdout);
	return {...result, status, stderr, ids: result.findings.map(({id}) => id)};
}

export function readPng(path) {
	const {width, height, data, channels} = decode(readFileSync(path));
	const pixels = Int32Array.from(
		{length: width * height},
		(_, i) => (data[i * channels] << 16) | (data[i * channels + 1] << 8) | data[i * channels + 2],
	);
	return {width, height, pixels, at: (x, y) => pixels[y * width + x]};
}

export function capture(args, options) {
	const path = join(scratch(), 'picture.png');
	const {status, stderr} = bee(['capture', ...args, '-o', path], options);
	if (status !== 0) throw new Error(`capture failed with ${status}: ${stderr}`);
	return readPng(path);
}

/** How many pixels are not what `expected(x, y)` says. */
export function wrongPixels({width, pixels}, expected) {
	let count = 0;
	for (let i = 0; i < pixels.length; i++) if (pixels[i] !== expected(i % width, Math.floor(i / width))) count++;
	return count;
}

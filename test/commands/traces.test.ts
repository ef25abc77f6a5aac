import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {readdirSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {gzipSync} from 'node:zlib';
import {encode} from 'fast-png';
import {expect, test, vi} from 'vitest';
import {bee, CLI, capture, check, readPng, scratch, wrongPixels} from '../support/cli.ts';
import {locked} from '../support/live.ts';
import {DIALECTS, log, picture12, signal12, vcd} from '../support/traces.ts';

const text = vcd(signal12(), DIALECTS.icarus);
const cwd = scratch({
	'a.vcd': text,
	packed: gzipSync(text),
	'log.vcd': log(signal12()),
	'wide.txt': Buffer.from(`\uFEFF${log(signal12())}`, 'utf16le'),
	'cut.vcd': text.slice(0, text.lastIndexOf('\n#', text.length * 0.6) + 5),
	'cut.gz': gzipSync(text).subarray(0, -5000),
	'20ms.vcd': vcd(signal12({frames: 1.19}), DIALECTS.ghdl),
	'fast.vcd': vcd(signal12(), DIALECTS.verilator),
	fill: text,
});

test.each(readdirSync(cwd))('%s gives the exact picture', (name) => {
	expect(wrongPixels(capture([name], {cwd}), picture12)).toBe(0);
});

test('a trace can come on standard input, gzipped too', () => {
	expect(check(['-'], {input: gzipSync(text)})).toMatchObject({
		mode: '640x480@60',
		pixelHz: 25e6,
		ids: ['clock-tolerance'],
	});
});

test('the VCD of a model measures as the model does', () => {
	const folder = scratch();
	bee(['capture', 'palette', '-o', 'p.vcd', '--until', '17.3ms'], {cwd: folder});
	expect(check(['p.vcd'], {cwd: folder})).toEqual(check(['palette']));
});

test('--strict fails on a warning but not on a note', () => {
	expect([check(['palette', '--strict']).status, check(['fill', '--strict']).status]).toEqual([1, 0]);
});

test('--expect counts and bounds the differing pixels, and draws them', () => {
	const data = new Uint8Array(640 * 480 * 4).map((_, index) => [0xdd, 0xaa, 0x55, 255][index % 4]);
	const folder = scratch({
		'same.png': encode({width: 640, height: 480, data}),
		'grey.png': encode({width: 2, height: 1, data: Uint8Array.of(0, 9), channels: 1}),
	});
	for (const [x, y] of [
		[10, 20],
		[14, 29],
	])
		data[4 * (640 * y + x)] = 0;
	writeFileSync(join(folder, 'other.png'), encode({width: 640, height: 480, data}));
	expect(check(['--expect', 'same.png'], {cwd: folder})).toMatchObject({status: 0, expect: {matches: true}});
	expect(check(['--expect', 'grey.png'], {cwd: folder})).toMatchObject({status: 1, expect: {expectedSize: '2x1'}});
	const {status, stdout} = bee(['check', '--expect', 'other.png', '--diff', 'd.png'], {cwd: folder});
	expect([status, stdout]).toEqual([1, expect.stringContaining('differs in 2 pixels, within 5x10 at x 10, y 20')]);
	expect(readPng(join(folder, 'd.png')).pixels.filter((rgb) => rgb === 0xff00ff)).toHaveLength(2);
	expect(bee(['check', '--expect', 'other.png', '--diff', './other.png'], {cwd: folder}).status).toBe(2);
});

test('a GIF holds as many frames as asked, and loops', () => {
	const folder = scratch();
	expect(bee(['capture', 'testcard', '-o', 'a.gif', '--frames', '3'], {cwd: folder}).status).toBe(0);
	const gif = readFileSync(join(folder, 'a.gif'), 'latin1');
	expect([gif.slice(0, 10), gif.at(-1), gif.includes('NETSCAPE2.0')]).toEqual(['GIF89a\x80\x02\xe0\x01', ';', true]);
	expect(gif.split(',\0\0\0\0\x80\x02\xe0\x01')).toHaveLength(4);
});

test.each(['old.png', 'old.gif'])('a capture with no picture exits 1 and leaves %s alone', (name) => {
	const folder = scratch({[name]: 'mine'});
	expect(bee(['capture', 'testcard', '--fault', 'no-vsync', '-o', name], {cwd: folder})).toMatchObject({
		status: 1,
		stderr: expect.stringContaining('no-vsync'),
	});
	expect([readdirSync(folder), readFileSync(join(folder, name), 'utf8')]).toEqual([[name], 'mine']);
});

test('a frame that the trace does not hold is an error', () => {
	expect(bee(['capture', 'a.vcd', '--frame', '5', '-o', join(scratch(), 'x.png')], {cwd})).toMatchObject({
		status: 1,
		stderr: expect.stringContaining('ends after vsync pulse 2'),
	});
});

test('an interrupted capture shows progress and leaves no file', async () => {
	const folder = scratch();
	const child = spawn(process.execPath, [CLI, 'capture', '-o', 'x.gif', '--frames', '100000'], {cwd: folder});
	expect(String(await once(child.stderr, 'data'))).toContain('so far');
	child.kill('SIGINT');
	await vi.waitFor(() => expect(child.exitCode).toBe(130), 30_000);
	expect(readdirSync(folder)).toEqual([]);
});

test('the live monitor loops a short trace, steps it and shows it on the scope', async () => {
	const screen = await locked(['20ms.vcd'], {cwd});
	await screen.until(() => screen.text.includes('Doctor 2') && (screen.colour(25, 3) & 255) === 0x33);
	await screen.press('\t\tRe', /A 26,240\.000 ns/);
	await screen.press('ae', /Δ 3,840\.000 ns/);
	await screen.press('\t\t', /short-trace[\s\S]*clock-tolerance/);
});

test('the live monitor takes a trace from a pipe', async () => {
	const screen = await locked([], {cwd, command: ['sh', '-c', `cat fast.vcd | "${process.execPath}" "${CLI}" -`]});
	expect(screen.text).toContain('standard input');
});

test('m steps through the modes at their own aspect, and x through the faults', async () => {
	const screen = await locked(['testcard', '--mode', '1152x864@100']);
	await screen.press('m', /mode +1280x720@60/);
	await screen.until(() => screen.glass.height === 14);
	await screen.press('x', /No signal[\s\S]*hsync never pulses/);
	await screen.press('\x1b[ZXX', /Broken on purpose[\s\S]*note +clock-tolerance/);
	expect(screen.lines[0]).toContain('Doctor 1');
});

import {spawnSync} from 'node:child_process';
import {setTimeout as sleep} from 'node:timers/promises';
import {bee} from '../support/cli.ts';
import {Screen} from '../support/terminal.ts';
import {cpuSeconds, median, report, residentMb, seconds} from './measure.ts';

const TARGETS = {fill: '3x', palette: '1.5x', testcard: '1.5x', invaders: '1.2x'};

for (const [design, target] of Object.entries(TARGETS)) {
	// The difference between a long and a short run leaves start-up out.
	const time = (frames) =>
		median([0, 1, 2].map(() => seconds(() => bee(['check', design, '--frames', String(frames)]))));
	report(`${design}: headless, monitor included`, `${(3 / (time(190) - time(10))).toFixed(2)}x real time`, target);
}

const bare = median(Array.from({length: 9}, () => seconds(() => spawnSync(process.execPath, ['-e', '']))));
const firsts = [];
for (let run = 0; run < 7; run++) {
	const start = performance.now();
	const screen = new Screen([], {columns: 120, rows: 40});
	await screen.until(() => screen.colour(20, 20) === 0xddaa55);
	firsts.push((performance.now() - start) / 1000);
	screen.close();
}
report(
	'first picture',
	`${(median(firsts) / bare).toFixed(1)}x bare Node (${Math.round(median(firsts) * 1000)} ms)`,
	'10x',
);

for (const design of Object.keys(TARGETS)) {
	const screen = new Screen([design], {columns: 120, rows: 40, record: false});
	const {pid} = screen.pty;
	await screen.until(/ locked /);
	await sleep(10_000);
	const [bytes, cpu, memory] = [screen.bytes, cpuSeconds(pid), residentMb(pid)];
	const span = design === 'testcard' ? 40 : 10;
	const readings = [];
	for (let second = 0; second < span; second++) {
		await sleep(1000);
		readings.push((await screen.until(/speed +([\d.]+)x +(\d+) fps/)).slice(1).map(Number));
	}
	const [speed, fps] = [0, 1].map((field) => median(readings.map((reading) => reading[field])));
	report(
		`${design}: live at 120x40`,
		`${speed.toFixed(2)}x, ${fps} fps, ${Math.round(((cpuSeconds(pid) - cpu) / span) * 100)}% of a core`,
		'1.00x, 60 fps',
	);
	report(
		`${design}: memory over ${span} s`,
		`${Math.round(memory)} MB to ${Math.round(residentMb(pid))} MB`,
		'under 200 MB, flat',
	);
	if (design === 'fill' || design === 'palette')
		report(
			`${design}: output with a still picture`,
			`${Math.round((screen.bytes - bytes) / span)} bytes/s`,
			'under 2,000',
		);
	screen.close();
}

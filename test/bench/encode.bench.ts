import {execFileSync} from 'node:child_process';
import {statSync} from 'node:fs';
import {join} from 'node:path';
import {Cells} from '../../source/screen/cells.ts';
import {Encoder} from '../../source/screen/encoder.ts';
import {Styler} from '../../source/screen/style.ts';
import {scratch} from '../support/cli.ts';
import {installed, report} from './measure.ts';

if (!installed('chafa')) process.exit(0);
const [FRAMES, ROUNDS, COLUMNS, ROWS] = [30, 10, 120, 40];

const plasma = (t) => ({
	width: 640,
	height: 480,
	pixels: Int32Array.from({length: 640 * 480}, (_, i) => {
		const [x, y] = [i % 640, Math.floor(i / 640)];
		const wave = Math.sin(x / 37 + t / 5) + Math.sin(y / 23 - t / 7) + Math.sin((x + y) / 51 + t / 3);
		return [0, 2, 4].reduce((rgb, phase) => (rgb << 8) | Math.round(127.5 + 127.5 * Math.sin(wave * 2 + phase)), 0);
	}),
});
const pictures = Array.from({length: FRAMES}, (_, t) => plasma(t));

/** An X window dump, which chafa maps into memory with no decoding. */
function xwd({width, height, pixels}) {
	const fields = [
		104,
		7,
		2,
		24,
		width,
		height,
		0,
		0,
		32,
		0,
		32,
		32,
		width * 4,
		4,
		0xff0000,
		0xff00,
		0xff,
		8,
		256,
		0,
		width,
		height,
		0,
		0,
		0,
		0,
	];
	return Buffer.concat([
		Buffer.from(Uint32Array.from(fields).buffer).swap32(),
		Buffer.from(pixels.map((rgb) => rgb | 0xff000000).buffer),
	]);
}

const cwd = scratch(Object.fromEntries(pictures.map((picture, index) => [`${index}.xwd`, xwd(picture)])));
const line = `chafa --symbols vhalf -f symbols -c full --stretch --size ${COLUMNS}x${ROWS} --threads 1 -d 0 ${'*.xwd '.repeat(ROUNDS)} >out`;
const times = execFileSync('bash', ['-c', `TIMEFORMAT='%U %S'; { time ${line}; } 2>&1`], {cwd, encoding: 'utf8'});
const theirs = {
	ms: 1000 * times.split(' ').reduce((sum, part) => sum + Number(part), 0),
	bytes: statSync(join(cwd, 'out')).size,
};

const styler = new Styler({depth: 24, unicode: true, lightBackground: false});
const [wanted, shown, encoder] = [new Cells(COLUMNS, ROWS), new Cells(COLUMNS, ROWS), new Encoder()];
const before = process.cpuUsage();
let bytes = 0;
for (let frame = 0; frame < FRAMES * ROUNDS; frame++) {
	const picture = pictures[frame % FRAMES];
	styler.picture(wanted, {
		picture,
		crop: {x: 0, y: 0, width: 640, height: 480},
		area: {x: 0, y: 0, width: COLUMNS, height: ROWS},
	});
	for (let row = 0; row < ROWS; row++) encoder.changes(wanted, shown, row * COLUMNS, (row + 1) * COLUMNS);
	bytes += encoder.take().length;
}
const {user, system} = process.cpuUsage(before);
const each = (total, decimals) => (total / FRAMES / ROUNDS).toFixed(decimals);
const ms = (user + system) / 1000;
report('plasma at 120x40, CPU a frame', `${each(ms, 2)} ms, ${(ms / theirs.ms).toFixed(2)}x chafa`, 'under 1x');
report(
	'plasma at 120x40, bytes a frame',
	`${each(bytes, 0)}, ${(bytes / theirs.bytes).toFixed(4)}x chafa`,
	'at most 1x',
);

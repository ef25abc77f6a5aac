import {extname} from 'node:path';
import {writeWhole} from '../files/output.ts';
import {encodePng} from '../files/png.ts';
import {breather} from '../rig/watch-frames.ts';
import {formatTime, parseTimeNs} from '../text/units.ts';
import {UserError} from '../text/user-error.ts';
import {listOf, quote} from '../text/words.ts';
import {VcdWriter} from '../trace/vcd-writer.ts';
import type {Arguments} from './arguments.ts';
import {openRig, takePicture} from './headless.ts';
import {progress, tell} from './stderr.ts';

/** As long as the tutorial's timing bench. */
const DEFAULT_UNTIL = '20ms';
const MAX_UNTIL_NS = 60e9;

async function capturePng(args: Arguments, path: string): Promise<number> {
	const picture = await takePicture(await openRig(args), args);
	if (!picture) return 1;
	await writeWhole(path, (write) => write(encodePng(picture)));
	tell(`Wrote ${path}: ${picture.width}x${picture.height}`);
	return 0;
}

async function captureVcd(args: Arguments, path: string): Promise<number> {
	const until = args.text('until') ?? DEFAULT_UNTIL;
	const untilNs = parseTimeNs(until);
	if (!untilNs || untilNs > MAX_UNTIL_NS)
		throw new UserError(`--until cannot be ${quote(until)}. Give a time of up to 60s with its unit, as 40us or 20ms.`);
	const rig = await openRig(args);
	const {source} = rig;
	const breathe = breather(rig, progress);
	await writeWhole(path, async (write) => {
		const writer = new VcdWriter(source, rig.design.name, source.probes, write);
		rig.watchers.add(writer);
		while (source.timeNs < untilNs && !source.ended) {
			let steps = 0;
			rig.advance(untilNs, () => ++steps > 20_000);
			await breathe();
		}
		writer.end();
	});
	tell(`Wrote ${path}: ${source.probes.length} signals, ${formatTime(source.timeNs)}`);
	return 0;
}

const FORMATS = new Map([
	['.png', {capture: capturePng, options: ['frame']}],
	['.vcd', {capture: captureVcd, options: ['until']}],
]);

export async function run(args: Arguments): Promise<number> {
	const path = args.text('output');
	if (path === undefined) throw new UserError('capture needs a file to write, as in -o picture.png.');
	const extension = extname(path).toLowerCase();
	const format = FORMATS.get(extension);
	if (!format) throw new UserError(`Cannot tell what to write to ${path}. Name a ${listOf([...FORMATS.keys()])} file.`);
	for (const [other, {options}] of FORMATS) {
		const stray = options.find((option) => args.has(option) && !format.options.includes(option));
		if (stray) throw new UserError(`--${stray} is for a ${other} file, not a ${extension}.`);
	}
	return format.capture(args, path);
}

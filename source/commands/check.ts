import {pictureKeeper, watchFrames} from '../rig/watch-frames.ts';
import type {Arguments} from './arguments.ts';
import {checkText, measurements} from './check-report.ts';
import {openRig} from './headless.ts';
import {MAX_FRAME} from './read-settings.ts';
import {clearProgress, progress} from './stderr.ts';

/** Enough to tell a fault that recurs from a reset. */
const DEFAULT_FRAMES = 6;

export async function run(args: Arguments): Promise<number> {
	const frame = args.count('frame', MAX_FRAME);
	const frames = args.count('frames', MAX_FRAME);
	const rig = await openRig(args);
	const keeper = pictureKeeper(frame);
	const last = frames ?? (rig.design.kind === 'trace' ? Infinity : DEFAULT_FRAMES);
	await watchFrames(rig, Math.max(last, frame ?? 1), progress, keeper.keep);
	clearProgress();

	const result = {...measurements(rig.monitor.report()), findings: rig.findings()};
	process.stdout.write(args.has('json') ? `${JSON.stringify(result, undefined, 2)}\n` : checkText(rig.design, result));
	return result.findings.some(({level}) => level === 'error') ? 1 : 0;
}

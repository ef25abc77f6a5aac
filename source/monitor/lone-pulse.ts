import {type Frame, findLitArea, type Line, placeLines, type VsyncPulse} from './frame.ts';
import type {Tuning} from './geometry.ts';
import {measureLines} from './lines.ts';
import {Lock} from './lock.ts';
import type {Sweep} from './sweep.ts';

/** Frames that differ from their mode's length by up to this many lines are still joined without a seam. */
const MAX_SEAM_LINES = 8;

/**
 * Makes one frame out of a trace with a single vsync pulse, as a 20 ms test bench gives: the lines before the
 * pulse are the bottom of the picture, and those after it the top.
 */
export function joinAroundPulse(
	sweep: Sweep,
	vsync: VsyncPulse,
	endNs: number,
	tuning: Tuning,
): {lock: Lock; placed: Line[]} | undefined {
	const measured = measureLines(sweep, sweep.startsNs[0], endNs);
	if (!measured) return undefined;
	// Start-up and the end of the file are not faults of the design.
	const lines = {...measured, missing: 0, breaks: measured.breaks > 2 ? measured.breaks : 0};
	const {periodNs, firstPulseNs} = lines;
	const frame: Frame = {lines, vsync};
	const lock = new Lock(frame, tuning);
	const {rows, rowOf, window} = lock.geometry;

	const split = Math.max(
		0,
		lines.startsNs.findLastIndex((startNs) => startNs <= vsync.startNs),
	);
	const all = placeLines(lines.startsNs, vsync.startNs, periodNs);
	const skew = (lines.startsNs[split] - vsync.startNs) / periodNs - all[split].depth;
	const aligned = all.map(({startNs, depth}) => ({startNs, depth: depth + skew}));
	const after = aligned.slice(split).filter(({startNs}) => startNs + periodNs <= endNs);
	// Far more lines than a frame without a pulse is a missing vsync, not a short trace.
	if (after.length > rows * 1.5 || split > rows * 3) return undefined;
	let placed = after;
	let unmeasured: Line[] = [];

	if (rowOf(after.at(-1)?.depth ?? 0) < window.y + window.height) {
		// The line before the first hsync pulse holds the first row of a design that starts at its top left.
		const before = aligned.slice(0, split).filter(({startNs}) => startNs > firstPulseNs - 1.5 * periodNs);
		const [topBefore, topAfter] = [before, after].map((part) => findLitArea(sweep, part, periodNs, endNs)?.top);
		const seamless = Math.round((topAfter ?? Number.NaN) - (topBefore ?? Number.NaN));
		const total = Math.abs(seamless - rows) <= MAX_SEAM_LINES ? seamless : rows;
		const lowered = before.map(({startNs, depth}) => ({startNs, depth: depth + total})).filter(({depth}) => depth > 0);
		const sure = lowered.filter(({startNs}) => startNs >= firstPulseNs);
		unmeasured = lowered.filter(({startNs}) => startNs < firstPulseNs);
		placed = [...after.filter(({depth}) => depth < (sure[0]?.depth ?? Infinity) - 0.5), ...sure];
	}
	lock.absorb(frame, sweep, placed, endNs);
	return {lock, placed: [...unmeasured, ...placed]};
}

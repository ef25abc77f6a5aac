import {MODES, type Mode, type Polarity, VGA} from '../vga/modes.ts';

/** What is known of a signal before it has pixels: fractions of a line, and counts of lines. */
export type Evidence = {
	readonly lineHz: number;
	/** The fewest steps in a line that every edge falls on. */
	readonly gridSteps: number;
	readonly syncFraction: number;
	readonly litFraction?: number;
	readonly hsyncPolarity: Polarity;
	readonly totalLines?: number;
	readonly syncLines?: number;
	readonly litLines?: number;
	readonly vsyncPolarity?: Polarity;
	readonly interlaced: boolean;
};

export type Fit = {
	readonly mode: Mode;
	/** Pixels in a line, if the signal is this mode. */
	readonly total: number;
	readonly cost: number;
	/** Near enough for a monitor to show it as this mode. */
	readonly accepted: boolean;
};

const NEAR_MISS = 0.08;

const off = (measured: number, expected: number): number => Math.abs(Math.log(measured / expected));
const exact = (measured: number, expected: number): boolean => Math.abs(measured - expected) < 0.1;
const close = (measured: number, expected: number): boolean =>
	Math.abs(measured - expected) <= 2 || off(measured, expected) < 0.015;

/** Nothing if the count is exact, else a step that no number of near misses elsewhere outweighs. */
function penalty(measured: number | undefined, expected: number, slope: number): number {
	return measured === undefined || exact(measured, expected) ? 0 : 1 + slope * off(measured, expected);
}

/** The pixel count nearest to `wanted` that the grid allows: a multiple of it, or a fraction if clocks outnumber pixels. */
function snap(wanted: number, gridSteps: number): number {
	return gridSteps > wanted ? gridSteps / Math.round(gridSteps / wanted) : gridSteps * Math.round(wanted / gridSteps);
}

function fitWith(total: number, mode: Mode, evidence: Evidence): Fit {
	const {horizontal, vertical} = mode;
	const {totalLines, syncLines, litLines} = evidence;
	const sync = evidence.syncFraction * total;
	const lit = evidence.litFraction === undefined ? undefined : evidence.litFraction * total;
	const rateOff = off(evidence.lineHz * total, mode.pixelHz);
	// A black border makes the lit area small, so only a full or an oversized one says anything.
	const litCost = (size: number | undefined, visible: number): number =>
		size === undefined ? 0 : exact(size, visible) ? -0.4 : close(size, visible) ? -0.3 : size > visible ? 0.3 : 0;
	const cost =
		penalty(totalLines, vertical.total, 30) +
		penalty(total, horizontal.total, 10) +
		penalty(sync, horizontal.sync, 1) +
		0.3 * penalty(syncLines, vertical.sync, 0) +
		(evidence.hsyncPolarity === horizontal.polarity ? 0 : 0.2) +
		((evidence.vsyncPolarity ?? vertical.polarity) === vertical.polarity ? 0 : 0.2) +
		litCost(lit, horizontal.visible) +
		litCost(litLines, vertical.visible) +
		// Test benches run unreal clocks, so the rate can only decide between modes with like counts.
		Math.min(0.6, 6 * rateOff) +
		0.001 * rateOff -
		(mode === VGA ? 0.05 : 0);

	const linesClose = totalLines !== undefined && close(totalLines, vertical.total);
	const agreeing = [close(total, horizontal.total), close(sync, horizontal.sync), close(lit ?? 0, horizontal.visible)];
	const accepted =
		off(total, horizontal.total) <= NEAR_MISS &&
		off(totalLines ?? vertical.total, vertical.total) <= NEAR_MISS &&
		evidence.interlaced === mode.interlaced &&
		agreeing.filter(Boolean).length + Number(linesClose) >= 2;
	return {mode, total, cost, accepted};
}

function better(a: Fit, b: Fit): Fit {
	if (a.accepted !== b.accepted) return a.accepted ? a : b;
	return b.cost < a.cost ? b : a;
}

function fitMode(mode: Mode, evidence: Evidence): Fit {
	const {total, sync, visible} = mode.horizontal;
	// Any one of the three may be what the design got wrong, so each in turn is trusted to give the scale.
	const guesses = [total, sync / evidence.syncFraction, visible / (evidence.litFraction ?? visible / total)];
	return guesses
		.map((guess) => snap(guess, evidence.gridSteps))
		.filter((count) => count > total / 2 && count < total * 2)
		.map((count) => fitWith(count, mode, evidence))
		.reduce(better, fitWith(snap(total, evidence.gridSteps), mode, evidence));
}

/** The best mode by counts and ratios first and by rate second. An expected mode wins wherever it fits. */
export function identify(evidence: Evidence, expected?: Mode): Fit {
	const best = MODES.map((mode) => fitMode(mode, evidence)).reduce(better);
	const wanted = expected && fitMode(expected, evidence);
	return wanted?.accepted ? wanted : best;
}

/** Pixels in a line of a signal that fits no mode: its own grid, unless that is too coarse or fine to be pixels. */
export function freeTotal({gridSteps, totalLines = 525}: Evidence): number {
	const plausible = gridSteps >= totalLines * 0.5 && gridSteps <= Math.min(4096, totalLines * 3);
	return plausible ? gridSteps : snap(Math.min(4096, totalLines * 1.45), gridSteps);
}

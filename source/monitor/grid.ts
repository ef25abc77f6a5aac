import {COLOUR} from '../vga/pins.ts';
import type {Line} from './frame.ts';
import type {Lines} from './lines.ts';
import type {Sweep} from './sweep.ts';

/** Finer than sixteen clocks to a pixel of a large mode, edges are on no grid at all. */
const MAX_STEPS = 40_000;
const SAMPLED_LINES = 24;
const SAMPLED_EDGES = 24;

/** The least whole number that makes `ratio` whole, by continued fractions. */
function denominator(ratio: number, error: number): number {
	let [before, steps, rest] = [0, 1, ratio % 1];
	while (steps <= MAX_STEPS && Math.abs(ratio * steps - Math.round(ratio * steps)) > error * steps) {
		[before, steps, rest] = [steps, Math.floor(1 / rest) * steps + before, (1 / rest) % 1];
	}
	return steps;
}

function refine(steps: number, ratio: number, error: number): number {
	return steps * denominator(ratio * steps, error * steps);
}

/** The fewest equal steps in a line that put both edges of hsync on a step; 1 if there is no such grid. */
export function syncGrid({syncNs, periodNs, jitterNs}: Lines): number {
	// The width is a mean of hundreds of pulses, so it is much better than the jitter of one.
	const steps = refine(
		1,
		syncNs / periodNs,
		1e-9 + jitterNs / 8 / periodNs + (jitterNs < 0.1 ? jitterNs / periodNs : 0),
	);
	return steps <= MAX_STEPS ? steps : 1;
}

/**
 * Refines a grid until a sample of the colour edges falls on it too. Only distances between colour edges count,
 * since a register may delay them all by part of a pixel.
 */
export function colourGrid(known: number, sweep: Sweep, placed: readonly Line[], lines: Lines): number {
	const {words, startsNs} = sweep;
	const error = 1e-9 + (4 * lines.jitterNs) / lines.periodNs;
	// With rounded times a single edge fits any grid.
	if (error > 1e-6) return known;
	let steps = known;
	let referenceNs: number | undefined;
	for (let index = 1; index < placed.length - 1; index += Math.ceil(placed.length / SAMPLED_LINES)) {
		const {startNs} = placed[index];
		const first = sweep.runAt(startNs) + 1;
		const last = sweep.runAt(startNs + lines.periodNs);
		for (let run = first; run < last; run += Math.ceil((last - first) / SAMPLED_EDGES)) {
			if (((words[run] ^ words[run - 1]) & COLOUR) === 0) continue;
			referenceNs ??= startsNs[run] - startNs;
			steps = refine(steps, Math.abs(startsNs[run] - startNs - referenceNs) / lines.periodNs, error);
			if (steps > MAX_STEPS) return known;
		}
	}
	return steps;
}

import type {Polarity} from '../vga/modes.ts';
import {HSYNC} from '../vga/pins.ts';
import type {Sweep} from './sweep.ts';

export type Range = {readonly least: number; readonly most: number};

/** The horizontal timing of a stretch of signal. */
export type Lines = {
	/** Every hsync pulse's leading edge, with those that are missing put in as a flywheel would. */
	readonly startsNs: readonly number[];
	readonly firstPulseNs: number;
	readonly periodNs: number;
	readonly syncNs: number;
	readonly polarity: Polarity;
	/** About half a pixel: times that differ by less are the same to a monitor. */
	readonly toleranceNs: number;
	/** How far regular pulses stray, as they do in a trace that rounds its times. */
	readonly jitterNs: number;
	/** Separate places where a period or a width is off. */
	readonly breaks: number;
	readonly periodsNs: Range;
	readonly widthsNs: Range;
	/** Pulses missing at the two ends of the stretch, which for a frame is in vertical blanking. */
	readonly missing: number;
};

const MAX_FLYWHEEL_LINES = 4096;

function median(values: readonly number[]): number {
	return Float64Array.from(values).sort()[values.length >> 1];
}

function summarise(values: readonly number[], toleranceNs: number): {mean: number; jitter: number; range: Range} {
	const middle = median(values);
	let [sum, count, jitter, least, most] = [0, 0, 0, middle, middle];
	for (const value of values) {
		least = Math.min(least, value);
		most = Math.max(most, value);
		if (Math.abs(value - middle) > toleranceNs) continue;
		sum += value - middle;
		count++;
		jitter = Math.max(jitter, Math.abs(value - middle));
	}
	return {mean: middle + sum / count, jitter, range: {least, most}};
}

function flywheel(pulsesNs: readonly number[], periodNs: number, fromNs: number, toNs: number): number[] {
	const startsNs: number[] = [];
	const before = Math.min(MAX_FLYWHEEL_LINES, Math.ceil((pulsesNs[0] - fromNs) / periodNs));
	for (let line = before; line > 0; line--) startsNs.push(pulsesNs[0] - line * periodNs);
	for (const [index, pulseNs] of pulsesNs.entries()) {
		const limitNs = index + 1 < pulsesNs.length ? pulsesNs[index + 1] - periodNs / 2 : toNs;
		startsNs.push(pulseNs);
		for (let ns = pulseNs + periodNs; ns < limitNs && startsNs.length < 2 * MAX_FLYWHEEL_LINES; ns += periodNs) {
			startsNs.push(ns);
		}
	}
	return startsNs;
}

/** Measures the hsync pulses between two times. With fewer than three there is nothing to measure. */
export function measureLines(sweep: Sweep, fromNs: number, toNs: number): Lines | undefined {
	const {words, startsNs} = sweep;
	const edges = sweep.hsyncEdges.filter((run) => startsNs[run] >= fromNs && startsNs[run] <= toNs);
	if (edges.length < 7) return undefined;
	const levelNs = (edge: number): number => startsNs[edges[edge + 1]] - startsNs[edges[edge]];

	// The pulse is the shorter level. Neighbours vote, so that one long pause cannot swing it.
	let votes = 0;
	for (let edge = 0; edge + 2 < edges.length; edge += 2) votes += levelNs(edge) < levelNs(edge + 1) ? 1 : -1;
	const first = votes > 0 ? 0 : 1;
	const [pulsesNs, periods, widths]: number[][] = [[], [], []];
	for (let edge = first; edge < edges.length; edge += 2) {
		pulsesNs.push(startsNs[edges[edge]]);
		if (edge + 1 < edges.length) widths.push(levelNs(edge));
		if (edge + 2 < edges.length) periods.push(levelNs(edge) + levelNs(edge + 1));
	}

	const toleranceNs = median(periods) / (2.8 * Math.max(400, pulsesNs.length));
	const period = summarise(periods, toleranceNs);
	const width = summarise(widths, toleranceNs);
	if (!(period.mean > 0)) return undefined;
	let breaks = 0;
	let lastOdd = -Infinity;
	for (const [line, periodNs] of periods.entries()) {
		if (Math.abs(periodNs - period.mean) <= toleranceNs && Math.abs(widths[line] - width.mean) <= toleranceNs) continue;
		// A reset spoils up to two lines in a row; more than that is a pattern.
		if (line > lastOdd + 1) {
			breaks++;
			lastOdd = line;
		}
	}
	const missingIn = (ns: number): number => Math.floor(Math.max(0, ns - toleranceNs) / period.mean);
	return {
		startsNs: flywheel(pulsesNs, period.mean, fromNs, toNs),
		firstPulseNs: pulsesNs[0],
		periodNs: period.mean,
		syncNs: width.mean,
		polarity: words[edges[first]] & HSYNC ? 'positive' : 'negative',
		toleranceNs,
		jitterNs: Math.max(period.jitter, width.jitter, toNs * 1e-15),
		breaks,
		periodsNs: period.range,
		widthsNs: width.range,
		missing: missingIn(pulsesNs[0] - fromNs) + missingIn(toNs - pulsesNs[pulsesNs.length - 1]),
	};
}

import type {Mode, Polarity} from '../vga/modes.ts';
import type {Wire} from '../vga/pins.ts';
import type {Range} from './lines.ts';
import type {SyncReading} from './sync-meter.ts';

/** Pixels across or lines down. Porches are measured from the lit area; what cannot be measured is null. */
export type AxisTiming = {
	readonly total: number | null;
	readonly sync: number | null;
	readonly lit: number | null;
	readonly front: number | null;
	readonly back: number | null;
	readonly polarity: Polarity | null;
};

export type Instability =
	| {readonly kind: 'line-period' | 'hsync-width' | 'frame-period' | 'vsync-width'; readonly rangeNs: Range}
	| {readonly kind: 'hsync-pause'; readonly lines: number};

/** The measurements of a locked signal. */
export type Timing = {
	/** Absent if the signal is steady but fits no mode. */
	readonly mode?: Mode;
	readonly nearestMode: Mode;
	readonly pixelHz: number;
	readonly lineHz: number;
	readonly frameHz: number | null;
	readonly horizontal: AxisTiming;
	readonly vertical: AxisTiming;
	/** How far right and down the lit area lies of where the standard window can show it. */
	readonly offset: {readonly x: number; readonly y: number};
	readonly colourInSync: boolean;
	readonly instability?: Instability;
};

/** All that the monitor knows. */
export type Report = {
	/** Whether a picture is on the screen now. `timing` outlasts a loss of signal. */
	readonly showing: boolean;
	readonly timing?: Timing;
	readonly hsync: SyncReading;
	readonly vsync: SyncReading;
	/** Wires that have been X, Z or U since the first vsync pulse, and those that are so now. */
	readonly unknownWires: readonly Wire[];
	readonly undrivenWires: readonly Wire[];
	readonly seenNs: number;
	readonly ended: boolean;
	readonly expectedMode?: Mode;
};

import {MODE_TABLE} from './mode-table.ts';

export type Polarity = 'positive' | 'negative';

/** One direction of a raster: pixels across, or lines down. */
export type Axis = {
	readonly visible: number;
	readonly front: number;
	readonly sync: number;
	readonly back: number;
	readonly total: number;
	readonly polarity: Polarity;
};

export type Mode = {
	readonly name: string;
	readonly pixelHz: number;
	readonly horizontal: Axis;
	/** An interlaced mode counts the lines of both fields together. */
	readonly vertical: Axis;
	readonly interlaced: boolean;
	readonly standard: string;
};

export function axis([visible, front, sync, back]: readonly number[], polarity: Polarity): Axis {
	return {visible, front, sync, back, total: visible + front + sync + back, polarity};
}

function parseMode(row: string): Mode {
	const fields = row.split(/\s+/);
	const numbers = fields.map((field) => Number.parseInt(field, 10) | 0);
	const polarity = (sign: string): Polarity => (sign === '+' ? 'positive' : 'negative');
	return {
		name: fields[0],
		pixelHz: Math.round(Number(fields[1]) * 1e6),
		horizontal: axis(numbers.slice(2, 6), polarity(fields[10])),
		vertical: axis(numbers.slice(6, 10), polarity(fields[11])),
		interlaced: fields[0].endsWith('i'),
		standard: fields[12],
	};
}

export const MODES: readonly Mode[] = MODE_TABLE.trim().split('\n').map(parseMode);

/** A mode by its name, or by its size alone at the rate nearest to 60 Hz. */
export function findMode(name: string): Mode | undefined {
	const wanted = name.toLowerCase();
	const named = (prefix: string): Mode | undefined => MODES.find((mode) => mode.name.startsWith(prefix));
	return MODES.find((mode) => mode.name === wanted || mode.name === `${wanted}@60`) ?? named(`${wanted}@`);
}

export const VGA = findMode('640x480@60') as Mode;

export function lineHz(mode: Mode): number {
	return mode.pixelHz / mode.horizontal.total;
}

export function frameHz(mode: Mode): number {
	return lineHz(mode) / mode.vertical.total;
}

/**
 * A picture's width over its height on the glass. The short VGA modes and 720x480 fill a 4:3 tube with oblong
 * pixels, and so does a signal of no mode whose shape is absurd.
 */
export function displayAspect({width, height}: {width: number; height: number}, mode?: Mode): number {
	const square = width / height;
	return (mode && width <= 720) || square < 0.5 || square > 3 ? 4 / 3 : square;
}

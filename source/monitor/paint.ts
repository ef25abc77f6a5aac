import type {Picture} from '../vga/picture.ts';
import {COLOUR} from '../vga/pins.ts';
import type {Geometry} from './geometry.ts';
import type {Sweep} from './sweep.ts';

/** A sample that falls on an edge takes the later value. */
const JUST_AFTER = 1e-3;
/** Below this many pixels a loop beats the call to `fill`. */
const LONG_RUN = 24;

/** Samples one line in mid-pixel, from the window's left edge, into row `y`. It stops where the signal does. */
export function paintLine(
	picture: Picture,
	y: number,
	sweep: Sweep,
	startNs: number,
	endNs: number,
	geometry: Geometry,
): void {
	const {words, startsNs} = sweep;
	const {pixels} = picture;
	const perNs = 1 / geometry.pixelNs;
	const firstNs = startNs + (geometry.window.x + geometry.phase + 0.5 + JUST_AFTER) * geometry.pixelNs;
	const width = Math.min(picture.width, Math.ceil((endNs - firstNs) * perNs));
	const row = y * picture.width;
	let x = Math.min(width, Math.max(0, Math.ceil((startsNs[0] - firstNs) * perNs))) | 0;
	for (let run = sweep.runAt(firstNs); x < width; run++) {
		const place = (startsNs[run + 1] - firstNs) * perNs + 1;
		const end = place < width ? place | 0 : width | 0;
		const colour = words[run] & COLOUR;
		if (end - x >= LONG_RUN) {
			pixels.fill(colour, row + x, row + end);
			x = end;
		} else {
			while (x < end) pixels[row + x++] = colour;
		}
	}
}

import {listOf, plural} from '../../text/words.ts';
import {type Finding, finding} from '../../vga/finding.ts';
import type {Axis} from '../../vga/modes.ts';
import type {AxisTiming, Timing} from '../timing.ts';
import {sizeOf} from './sync.ts';

const SPARE_PIXELS = 8;
const SPARE_LINES = 2;
const BLANK_IT =
	'Drive red, green and blue to 0 whenever the beam is outside the visible area: the monitor takes its black level there.';

/** An offset that a wrong total or sync width explains is that finding's symptom. */
function ownOffset(offset: number, measured: AxisTiming, wanted: Axis): number {
	const explained = [(measured.total ?? wanted.total) - wanted.total, (measured.sync ?? wanted.sync) - wanted.sync];
	return explained.some((excess) => Math.round(excess) === offset) ? 0 : offset;
}

export function diagnosePicture({mode, horizontal, vertical, offset, colourInSync}: Timing): Finding[] {
	if (horizontal.lit === null || vertical.lit === null) {
		return [
			finding(
				'all-black',
				'Sync is good, but red, green and blue are 0 at every pixel.',
				'Check that the colour outputs are wired up, that the visible-area signal is not inverted, and that any memory file loaded.',
			),
		];
	}
	const lit = `${horizontal.lit}x${vertical.lit}`;
	if (colourInSync) {
		return [
			finding(
				'colour-in-blanking',
				`Colour is on during a sync pulse, where it must be 0. The lit area is ${lit}.`,
				BLANK_IT,
			),
		];
	}
	if (!mode) return [];

	const wider = Math.ceil(horizontal.lit - mode.horizontal.visible - 0.51);
	const taller = vertical.lit - mode.vertical.visible;
	const oversize = `The lit area is ${lit}; ${mode.name} shows ${sizeOf(mode)}.`;
	if (wider > SPARE_PIXELS || taller > SPARE_LINES)
		return [finding('colour-in-blanking', `Colour spills into the porches. ${oversize}`, BLANK_IT)];
	if (wider > 0 || taller > 0) {
		const {visible} = wider > 0 ? mode.horizontal : mode.vertical;
		const fix = `The visible-area test probably lets ${visible + Math.max(wider, taller)} counts through instead of ${visible}: check < against <=, and where the counter wraps.`;
		return [finding('picture-size', oversize, fix)];
	}

	const x = ownOffset(offset.x, horizontal, mode.horizontal);
	const y = ownOffset(offset.y, vertical, mode.vertical);
	const shifts = [
		...(x === 0 ? [] : [`${plural(Math.abs(x), 'pixel')} ${x > 0 ? 'right' : 'left'}`]),
		...(y === 0 ? [] : [`${plural(Math.abs(y), 'line')} ${y > 0 ? 'down' : 'up'}`]),
	];
	if (shifts.length === 0) return [];
	return [
		finding(
			'picture-offset',
			`The picture sits ${listOf(shifts, 'and')}: its back porches are ${horizontal.back} and ${vertical.back}, and the standard's are ${mode.horizontal.back} and ${mode.vertical.back}.`,
			"A monitor's auto-adjust hides this. To mend it, delay the syncs by as many clocks as the colour, and check the porch constants.",
		),
	];
}

import {describe, expect, test} from 'vitest';
import {findMode} from '../../source/vga/modes.ts';
import {joined, pattern, signal, watch} from '../support/signal.ts';

const edit = (change) => ({edit: (wires, ...place) => Object.assign(wires, change(wires, ...place))});

test.each([
	['no-hsync', 'hsync never pulses: it stays high', edit(() => ({hsync: 1}))],
	['no-vsync', 'vsync never pulses: it stays low', edit(() => ({vsync: 0}))],
	['sync-swapped', 'once a line', edit(({hsync, vsync}) => ({hsync: vsync, vsync: hsync}))],
	['unstable-sync', 'from 800 to 801 clocks', {length: (y) => (y % 50 === 0 ? 801 : 800)}],
	['unstable-sync', 'from 800 to 803 clocks', {length: (y) => (y === 100 ? 803 : 800)}],
	[
		'unstable-sync',
		'The hsync pulse varies from 95 to 96',
		edit((_, x, y) => (x === 751 && y % 3 === 0 ? {hsync: 1} : {})),
	],
	[
		'unstable-sync',
		'a frame varies from 524 to 525 lines',
		{frames: 6, length: (y, frame) => (y === 485 && frame % 2 ? 0 : 800)},
	],
	['unstable-sync', 'hsync stops for 45 lines', edit((_, _x, y) => (y >= 480 ? {hsync: 1} : {}))],
	[
		'colour-in-blanking',
		'during a sync pulse, where it must be 0. The lit area is 800x525.',
		edit(() => ({rgb: 0x404040})),
	],
	['colour-in-blanking', 'during a sync pulse', edit((_, x, y) => (x === 5 && y === 490 ? {rgb: 1} : {}))],
	['colour-in-blanking', '649x480', {h: [649, 7, 96, 48]}],
	['colour-in-blanking', '640x483', {v: [483, 7, 2, 33]}],
	['out-of-range', '100 MHz, 4 times too fast', {pixelNs: 10}],
	['out-of-range', '525 lines a frame like these', {h: [640, 16, 96, 272]}],
	['out-of-range', 'a frame has 30 lines', {v: [20, 4, 2, 4], frames: 40}],
	['unknown-level', 'green is X, Z or U', edit((_, x, _y, frame) => (frame === 2 && x === 9 ? {flags: 1 << 29} : {}))],
	['line-length', 'Lines are 801 clocks long; 640x480 needs 800.', {h: [640, 16, 96, 49]}],
	['line-length', 'Lines are 832 clocks long', {h: [640, 48, 96, 48]}],
	['frame-length', 'Frames are 521 lines long; 640x480 needs 525.', {v: [480, 10, 2, 29]}],
	['sync-width', 'The hsync pulse is 48 clocks wide; 640x480 needs 96.', {h: [640, 16, 48, 96]}],
	['sync-width', 'The vsync pulse is 3 lines wide', {v: [480, 10, 3, 32]}],
	['sync-polarity', 'hsync pulses high', {hPulse: 1, vPulse: 1}],
	['picture-size', '648x482', {h: [648, 8, 96, 48], v: [482, 8, 2, 33]}],
	['clock-rate', '24 MHz, 4.7% slow', {pixelNs: 1e3 / 24}],
	['all-black', 'are 0 at every pixel', {colour: () => 0}],
	['short-trace', 'ends after 8.357 ms', {frames: 0.5}],
	['short-trace', 'ends after 31.778 us', {frames: 1 / 525}],
	['picture-offset', '32 pixels left', {h: [640, 48, 96, 16]}],
	['clock-tolerance', '25 MHz, 0.7% slow', {pixelNs: 40}],
])('%s alone: "%s"', (id, message, options) => {
	const {findings} = watch(signal(options));
	expect(findings).toEqual([
		expect.objectContaining({id, message: expect.stringContaining(message), fix: expect.stringMatching(/\w+ \w+/)}),
	]);
});

test('in a trace an unreal clock is only a warning', () => {
	expect(watch(signal({pixelNs: 0.002}), {recorded: true}).findings).toMatchObject([
		{id: 'out-of-range', level: 'warning'},
	]);
});

test('another mode than the expected one is out of range, and still drawn', () => {
	const {findings, picture} = watch(signal(), {expectedMode: findMode('800x600@60')});
	expect(findings).toMatchObject([
		{id: 'out-of-range', message: expect.stringContaining('The signal is 640x480@60. The expected 800x600@60')},
	]);
	expect(picture.width).toBe(640);
});

describe('a good design gets no false alarm', () => {
	test.each([
		['with a black border', {colour: (x, y) => (x > 20 && x < 600 && y > 9 && y < 400 ? 0xffffff : 0)}],
		['with black first frames', {colour: (x, y, frame) => (frame < 2 ? 0 : pattern(x, y))}],
		['with X before the first pulse', edit((_, _x, y, frame) => (frame === 0 && y < 400 ? {flags: 1 << 28} : {}))],
	])('%s', (_, options) => {
		expect(watch(signal(options)).ids).toEqual([]);
	});

	const resets = [1.3, 2.01, 2.5, 2.935].flatMap((frames) => [
		[frames, 130, 3 << 24],
		[frames, 2e6 + 7, 0],
		[frames, 30e6, (3 << 24) | 0xffffff],
	]);
	test.each(resets)('with a reset after %d frames, for %d ns, that leaves the wires at %i', (frames, endNs, word) => {
		const {ids, timing} = watch(joined(signal({frames}), {changes: [[0, word]], endNs}, signal({frames: 3})));
		expect([ids, timing.vertical.total]).toEqual([[], 525]);
	});
});

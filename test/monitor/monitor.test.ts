import fc from 'fast-check';
import {expect, test} from 'vitest';
import {wrongPixels} from '../support/cli.ts';
import {pattern, signal, watch} from '../support/signal.ts';

const standard = signal({frames: 3});

test('a standard signal gives its exact picture and timing', () => {
	const {picture, timing, ids, pulses} = watch(standard);
	expect(wrongPixels(picture, pattern)).toBe(0);
	expect(timing.mode.name).toBe('640x480@60');
	expect(timing.horizontal).toEqual({total: 800, sync: 96, lit: 640, front: 16, back: 48, polarity: 'negative'});
	expect(timing.vertical).toEqual({total: 525, sync: 2, lit: 480, front: 10, back: 33, polarity: 'negative'});
	expect(timing.pixelHz).toBeCloseTo(25_175_000, 0);
	expect({ids, pulses}).toEqual({ids: [], pulses: [1, 2]});
});

test('the size of the batches makes no difference', () => {
	const expected = watch(standard).timing;
	fc.assert(
		fc.property(fc.integer({min: 1, max: 70_000}), (batch) => {
			const {picture, timing} = watch(standard, {batch});
			expect(timing).toEqual(expected);
			expect(wrongPixels(picture, pattern)).toBe(0);
		}),
		{numRuns: 6, examples: [[1], [2]]},
	);
});

test.each([0, 640, 656])('vsync may change at column %i and give the same picture', (vsyncAt) => {
	const {picture, timing} = watch(signal({frames: 2, vsyncAt}), {autoAdjust: false});
	expect(timing.vertical).toMatchObject({front: 10, back: 33});
	expect(wrongPixels(picture, pattern)).toBe(0);
});

test.each([0, 481, 490, 492, 520])(
	'power-up at line %i numbers its pictures from the first whole pulse',
	(firstLine) => {
		const {pulses, picture} = watch(signal({frames: 3, firstLine, colour: (_x, _y, frame) => frame + 1}));
		expect(pulses.slice(0, 2)).toEqual([1, 2]);
		expect(picture.pixels[0]).toBe(pulses.length + (firstLine < 490 ? 1 : 2));
	},
);

test('a sprite on black stays where the standard puts it', () => {
	const sprite = (x, y) => (x >= 100 && x < 133 && y >= 50 && y < 77 ? 0xffff00 : 0);
	const {picture, timing, ids} = watch(signal({frames: 2, colour: sprite}));
	expect(wrongPixels(picture, sprite)).toBe(0);
	expect(timing.horizontal).toMatchObject({total: 800, lit: 33, back: 148, front: 523});
	expect(ids).toEqual([]);
});

test('auto-adjust shifts the window by the least that shows everything', () => {
	const late = signal({frames: 2, h: [640, 11, 96, 53], v: [480, 12, 2, 31]});
	expect(wrongPixels(watch(late).picture, pattern)).toBe(0);
	const unadjusted = (x, y) => (x < 5 || y >= 478 ? 0 : pattern(x - 5, y + 2));
	expect(wrongPixels(watch(late, {autoAdjust: false}).picture, unadjusted)).toBe(0);
});

test('640x480 made from a 50 MHz clock, or with doubled pixels, is still 640x480', () => {
	const fast = watch(signal({frames: 2, h: [1280, 32, 192, 96], pixelNs: 20, colour: (x) => (x % 7) + 1}));
	const slow = watch(signal({frames: 2, h: [320, 8, 48, 24], pixelNs: 80}));
	for (const {timing} of [fast, slow]) {
		expect([timing.mode.name, timing.horizontal.total, Math.round(timing.pixelHz)]).toEqual(['640x480@60', 800, 25e6]);
	}
	expect(wrongPixels(slow.picture, (x, y) => pattern(x >> 1, y))).toBe(0);
});

test.each([0.002, 2, 40_000])('counts identify the mode when a pixel lasts an unreal %d ns', (pixelNs) => {
	const {picture, timing} = watch(signal({frames: 2, pixelNs}));
	expect(timing.mode.name).toBe('640x480@60');
	expect(wrongPixels(picture, pattern)).toBe(0);
});

test('times rounded to whole nanoseconds still count an 801-clock line', () => {
	const {changes, endNs} = signal({frames: 2, h: [640, 17, 96, 48]});
	const {picture, timing} = watch({changes: changes.map(([ns, word]) => [Math.round(ns), word]), endNs});
	expect(timing.horizontal.total).toBe(801);
	expect(wrongPixels(picture, pattern)).toBe(0);
});

test('a lock after a day of running is as exact as one at power-up', () => {
	const dayNs = 86_400e9;
	const {changes, endNs} = signal({frames: 2, h: [640, 17, 96, 48]});
	const {picture, timing} = watch({changes: changes.map(([ns, word]) => [dayNs + ns, word]), endNs: dayNs + endNs});
	expect(timing.horizontal.total).toBe(801);
	expect(wrongPixels(picture, pattern)).toBe(0);
});

test.each([0, 150, 400])('a 20 ms signal from line %i with one vsync pulse gives its whole picture', (firstLine) => {
	const {picture, timing, ids} = watch(signal({frames: firstLine === 400 ? 1.15 : 1.2, firstLine}));
	expect(wrongPixels(picture, pattern)).toBe(0);
	expect([timing.mode.name, timing.vertical.total, timing.frameHz]).toEqual(['640x480@60', null, null]);
	expect(ids).toEqual(['short-trace']);
});

test('a steady signal that fits no mode is drawn and measured', () => {
	const {picture, timing, ids} = watch(signal({frames: 2, h: [400, 21, 50, 32], v: [300, 5, 3, 12], pixelNs: 100}));
	expect([timing.mode, picture.width, picture.height]).toEqual([undefined, 400, 300]);
	expect(timing.horizontal).toMatchObject({total: 503, sync: 50, lit: 400});
	expect(wrongPixels(picture, pattern)).toBe(0);
	expect(ids).toEqual(['out-of-range']);
});

test('noise on all five wires never crashes or hangs it', () => {
	const change = fc.tuple(fc.oneof(fc.integer({min: 0, max: 50}), fc.integer({min: 1, max: 1e7})), fc.nat(2 ** 31 - 1));
	fc.assert(
		fc.property(
			fc.array(change, {minLength: 1, maxLength: 300, size: 'max'}),
			fc.integer({min: 50, max: 400}),
			(steps, every) => {
				let ns = 0;
				const changes = Array.from({length: 3000}, (_, index) => {
					const [gap, word] = steps[index % steps.length];
					ns += gap;
					return [ns, (word & ~(3 << 24)) | ((index & 1) << 24) | (index % every < 4 ? 0 : 1 << 25)];
				});
				const {picture, findings} = watch({changes, endNs: ns + 1});
				expect(picture?.pixels.length ?? 0).toBeLessThan(2e7);
				expect(JSON.stringify(findings)).not.toMatch(/NaN|undefined|Infinity/);
			},
		),
		{numRuns: 40, endOnFailure: true},
	);
});

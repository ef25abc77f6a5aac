import {describe, expect, test} from 'vitest';
import {capture, check, wrongPixels} from '../support/cli.ts';

const axis = ([total, sync, lit, front, back]) => ({total, sync, lit, front, back, polarity: 'negative'});

// fill and palette: the tutorials' logic, simulated in Icarus Verilog. testcard: arithmetic.
const EXPECTED = {
	fill: {
		pixelHz: 25.2e6,
		line: [800, 96, 640, 14, 50],
		frame: [525, 2, 480, 9, 34],
		lineHz: 31_500,
		frameHz: 60,
		ids: ['picture-offset'],
		rgb: 0xddaa55,
	},
	palette: {
		pixelHz: 25e6,
		line: [801, 96, 641, 15.75, 48.25],
		frame: [525, 2, 480, 10, 33],
		lineHz: 31_210.99,
		frameHz: 59.4495,
		ids: ['line-length', 'picture-size', 'clock-tolerance'],
		rgb: 0xff5588,
	},
	testcard: {
		pixelHz: 25e6,
		line: [800, 96, 640, 16, 48],
		frame: [525, 2, 480, 10, 33],
		lineHz: 31_250,
		frameHz: 59.5238,
		ids: ['clock-tolerance'],
	},
};

describe.each(['basys3', 'arty', 'nexys'])('on %s', (board) => {
	test.each(Object.entries(EXPECTED))(
		'the pins of %s show its timing and picture',
		(design, {line, frame, rgb, ...rest}) => {
			const args = [design, '--board', board];
			expect(check(args)).toMatchObject({
				...rest,
				locked: true,
				status: 0,
				mode: '640x480@60',
				horizontal: axis(line),
				vertical: axis(frame),
			});
			const picture = capture(args);
			expect([picture.width, picture.height]).toEqual([640, 480]);
			if (rgb) expect(wrongPixels(picture, () => rgb)).toBe(0);
			else
				expect([picture.at(0, 0), picture.at(639, 0), picture.at(0, 479), picture.at(639, 479)]).toEqual(
					Array(4).fill(0xffffff),
				);
		},
	);
});

test('without auto-adjust, fill has two black columns at the left and one black line on top', () => {
	expect(wrongPixels(capture(['--no-auto-adjust']), (x, y) => (x < 2 || y < 1 ? 0 : 0xddaa55))).toBe(0);
});

test('the test card has the eight colour bars, and only its bee moves', () => {
	const [early, late] = ['1', '9'].map((frame) => capture(['testcard', '--frame', frame]));
	const bars = Array.from({length: 8}, (_, bar) => early.at(96 + 64 * bar, 170));
	expect(bars).toEqual([0xffffff, 0xffff00, 0x00ffff, 0x00ff00, 0xff00ff, 0xff0000, 0x0000ff, 0]);
	expect(wrongPixels(late, early.at)).toBeGreaterThan(1000);
	expect(wrongPixels(late, (x, y) => (y >= 224 && y < 352 ? late : early).at(x, y))).toBe(0);
});

test.each([
	[['--colour', '25'], 0xff5588],
	[['--color', '0x19'], 0xff5588],
	[['--colour', '#f80'], 0xff8800],
	[['--colour=#123456'], 0x113355],
	[['palette', '--colour', '8'], 0xcc0000],
])('%j fills the screen with the top four bits of each channel', (args, rgb) => {
	expect(wrongPixels(capture(args), () => rgb)).toBe(0);
});

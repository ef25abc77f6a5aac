// Decoders for the two image protocols, written from their specifications.
import {inflateSync} from 'node:zlib';

/** The whole sequences in `text` that start with `opener`. */
const bodies = (text, opener) =>
	text
		.split(`\x1b${opener}`)
		.slice(1)
		.filter((part) => part.includes('\x1b\\'))
		.map((part) => part.split('\x1b\\')[0]);

export function decodeSixel(text) {
	const body = bodies(text, 'P').findLast((each) => each.includes('q"'));
	if (!body) return undefined;
	const [head, width, height] = /^[\d;]*q"1;1;(\d+);(\d+)/
		.exec(body)
		.map((field, index) => (index ? Number(field) : field));
	const pixels = new Int32Array(width * height).fill(-1);
	const registers = new Map();
	let [x, y, colour] = [0, 0, 0];
	for (const [token, register, levels, count = 1, sixel] of body
		.slice(head.length)
		.matchAll(/#(\d+)(?:;2;([\d;]+))?|(?:!(\d+))?([?-~])|[$-]/g)) {
		if (levels)
			registers.set(
				register,
				levels.split(';').reduce((rgb, level) => (rgb << 8) | Math.round(level * 2.55), 0),
			);
		if (register) colour = registers.get(register);
		else if (!sixel) [x, y] = [0, token === '-' ? y + 6 : y];
		for (let repeat = 0; sixel && repeat < count; repeat++, x++) {
			for (let bit = 0; bit < 6; bit++)
				if (((sixel.charCodeAt(0) - 63) >> bit) & 1) pixels[(y + bit) * width + x] = colour;
		}
	}
	return {width, height, pixels};
}

export function decodeKitty(text) {
	const chunks = bodies(text, '_G').map((body) => body.split(';'));
	const first = chunks.findIndex(([keys]) => keys.includes('a=T'));
	const last = chunks.findIndex(([keys], index) => index >= first && keys.includes('m=0'));
	if (first < 0 || last < 0) return undefined;
	const keys = Object.fromEntries(chunks[first][0].split(',').map((pair) => pair.split('=')));
	const bytes = inflateSync(
		Buffer.from(
			chunks
				.slice(first, last + 1)
				.map(([, data]) => data)
				.join(''),
			'base64',
		),
	);
	return {
		keys,
		width: Number(keys.s),
		height: Number(keys.v),
		pixels: Int32Array.from({length: bytes.length / 3}, (_, i) => bytes.readUIntBE(3 * i, 3)),
	};
}

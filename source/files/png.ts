import {type DecodedPng, decode, encode, hasPngSignature} from 'fast-png';
import {UserError} from '../text/user-error.ts';
import {blankPicture, type Picture, rgbBytes} from '../vga/picture.ts';
import {readBytes} from './input.ts';

export function encodePng(picture: Picture): Uint8Array {
	return encode({width: picture.width, height: picture.height, data: rgbBytes(picture), channels: 3, depth: 8});
}

const MAX_PIXELS = 4096 * 4096;

/** Reads a PNG of any kind that an image editor saves. Transparency is ignored. */
export function readPng(path: string): Picture {
	const bytes = Buffer.from(readBytes(path, 2 ** 27));
	if (!hasPngSignature(bytes) || bytes.length < 24) throw new UserError(`${path} is not a PNG file.`);
	if (bytes.readUInt32BE(16) * bytes.readUInt32BE(20) > MAX_PIXELS)
		throw new UserError(`${path} is larger than any picture can be.`);
	let image: DecodedPng;
	try {
		image = decode(bytes);
	} catch {
		throw new UserError(`${path} is a damaged PNG file.`);
	}
	const {width, height, data, depth, channels, palette} = image;
	const picture = blankPicture(width, height);
	const rowBytes = Math.ceil((width * depth) / 8);
	const sample = (pixel: number, channel: number): number => {
		if (depth >= 8) return data[pixel * channels + channel];
		const bit = (pixel % width) * depth;
		return (data[Math.floor(pixel / width) * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & (2 ** depth - 1);
	};
	for (let pixel = 0; pixel < picture.pixels.length; pixel++) {
		const byte = (channel: number): number =>
			palette && channels === 1
				? (palette[sample(pixel, 0)]?.[channel] ?? 0)
				: Math.round((sample(pixel, channels < 3 ? 0 : channel) * 255) / (2 ** depth - 1));
		picture.pixels[pixel] = (byte(0) << 16) | (byte(1) << 8) | byte(2);
	}
	return picture;
}

import {GIFEncoder} from 'gifenc/dist/gifenc.esm.js';
import {indexColours} from '../vga/indexed.ts';
import type {Picture} from '../vga/picture.ts';
import type {Write} from './output.ts';

/** Viewers slow anything shorter down to 100 ms, so a 60 Hz signal plays at 50. */
const LEAST_DELAY_MS = 20;

/** Streams pictures of one size as a looping GIF. */
export class GifWriter {
	frames = 0;
	private readonly write: Write;
	private readonly encoder = GIFEncoder();

	constructor(write: Write) {
		this.write = write;
	}

	add(picture: Picture, delayMs = LEAST_DELAY_MS): void {
		const {colours, indices} = indexColours(picture);
		const palette = colours.map((rgb) => [rgb >> 16, (rgb >> 8) & 255, rgb & 255]);
		this.encoder.writeFrame(indices, picture.width, picture.height, {palette, delay: delayMs});
		this.frames++;
		this.drain();
	}

	end(): void {
		this.encoder.finish();
		this.drain();
	}

	private drain(): void {
		this.write(this.encoder.bytesView());
		this.encoder.stream.reset();
	}
}

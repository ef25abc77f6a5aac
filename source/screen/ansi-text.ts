import stringWidth from 'string-width';
import {BOLD, type Cells, CONTINUATION, DEFAULT, DIM, INVERSE} from './cells.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: this reads escape sequences
const PIECES = /\x1b\[([\d;]*)m|\n|[^\x1b\n]+/g;

/** Box drawing, blocks and shapes are one cell wide, and by far the commonest characters beyond ASCII. */
function widthOf(character: string, code: number): number {
	if (code < 0x20 || (code >= 0x7f && code < 0xa0)) return 0;
	return code < 0x7f || (code >= 0x2500 && code < 0x25fb) ? 1 : stringWidth(character);
}

/** Reads a frame of Ink's output into cells. Only colour and weight survive: no other escape can get through. */
export function parseFrame(frame: string, cells: Cells): void {
	let [x, y, foreground, background, style] = [0, 0, DEFAULT, DEFAULT, 0];
	cells.clear();
	for (const [piece, parameters] of frame.matchAll(PIECES)) {
		if (parameters !== undefined) {
			const [code, , r, g, b] = parameters.split(';').map(Number);
			if (code === 38) foreground = (r << 16) | (g << 8) | b;
			else if (code === 48) background = (r << 16) | (g << 8) | b;
			else if (code === 39) foreground = DEFAULT;
			else if (code === 49) background = DEFAULT;
			else if (code === 1) style |= BOLD;
			else if (code === 2) style |= DIM;
			else if (code === 7) style |= INVERSE;
			else if (code === 22) style &= ~(BOLD | DIM);
			else if (code === 27) style &= ~INVERSE;
			else if (code === 0) [foreground, background, style] = [DEFAULT, DEFAULT, 0];
		} else if (piece === '\n') {
			[x, y] = [0, y + 1];
		} else if (y < cells.rows) {
			for (const character of piece) {
				const code = character.codePointAt(0) ?? 0;
				const width = widthOf(character, code);
				if (x + width > cells.columns) break;
				for (let part = 0; part < width; part++) {
					cells.set(y * cells.columns + x++, part === 0 ? code : CONTINUATION, foreground, background, style);
				}
			}
		}
	}
}

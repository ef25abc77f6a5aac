/** A cell colour is 0xRRGGBB, `INDEXED` plus a terminal palette entry, or the terminal's default. */
export const DEFAULT = -1;
export const INDEXED = 1 << 24;

export const BOLD = 1;
export const DIM = 2;
export const INVERSE = 4;

export const SPACE = 0x20;
export const UPPER_HALF = 0x2580;
/** The second cell of a wide character. */
export const CONTINUATION = 0;

/** A grid of terminal cells. */
export class Cells {
	readonly columns: number;
	readonly rows: number;
	readonly glyphs: Int32Array;
	readonly foregrounds: Int32Array;
	readonly backgrounds: Int32Array;
	readonly styles: Uint8Array;

	constructor(columns: number, rows: number) {
		this.columns = columns;
		this.rows = rows;
		this.glyphs = new Int32Array(columns * rows);
		this.foregrounds = new Int32Array(columns * rows);
		this.backgrounds = new Int32Array(columns * rows);
		this.styles = new Uint8Array(columns * rows);
		this.clear();
	}

	clear(): void {
		this.glyphs.fill(SPACE);
		this.foregrounds.fill(DEFAULT);
		this.backgrounds.fill(DEFAULT);
		this.styles.fill(0);
	}

	set(cell: number, glyph: number, foreground: number, background: number, style: number): void {
		this.glyphs[cell] = glyph;
		this.foregrounds[cell] = foreground;
		this.backgrounds[cell] = background;
		this.styles[cell] = style;
	}

	isBlank(cell: number): boolean {
		return this.glyphs[cell] === SPACE && this.backgrounds[cell] === DEFAULT && (this.styles[cell] & INVERSE) === 0;
	}

	same(cell: number, other: Cells): boolean {
		return (
			this.glyphs[cell] === other.glyphs[cell] &&
			this.foregrounds[cell] === other.foregrounds[cell] &&
			this.backgrounds[cell] === other.backgrounds[cell] &&
			this.styles[cell] === other.styles[cell]
		);
	}

	copy(cell: number, from: Cells): void {
		this.set(cell, from.glyphs[cell], from.foregrounds[cell], from.backgrounds[cell], from.styles[cell]);
	}
}

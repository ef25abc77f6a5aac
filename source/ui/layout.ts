import type {Rect} from '../vga/picture.ts';

export const LEAST_COLUMNS = 50;
export const LEAST_ROWS = 14;

export type Layout = {
	readonly columns: number;
	readonly rows: number;
	readonly tooSmall: boolean;
	/** Everything between the header and the footer that the side panels leave. */
	readonly main: Rect;
	/** Zero below 80x24, where the picture gets all the room. */
	readonly sidebarWidth: number;
};

export function layOut(columns: number, rows: number, withSidebar: boolean): Layout {
	const sidebarWidth = !withSidebar || columns < 80 || rows < 24 ? 0 : columns >= 110 ? 36 : 28;
	return {
		columns,
		rows,
		tooSmall: columns < LEAST_COLUMNS || rows < LEAST_ROWS,
		main: {x: 0, y: 1, width: columns - sidebarWidth, height: rows - 2},
		sidebarWidth,
	};
}

export function inset({x, y, width, height}: Rect, by: number): Rect {
	return {x: x + by, y: y + by, width: width - 2 * by, height: height - 2 * by};
}

export function centred(width: number, height: number, within: Rect): Rect {
	return {x: within.x + ((within.width - width) >> 1), y: within.y + ((within.height - height) >> 1), width, height};
}

/** The largest area of this aspect that fits, taking a cell to be twice as tall as it is wide. */
export function fitAspect(aspect: number, within: Rect): Rect {
	const width = Math.max(1, Math.min(within.width, Math.round(within.height * 2 * aspect)));
	return centred(width, Math.max(1, Math.min(within.height, Math.round(width / aspect / 2))), within);
}

/** As `fitAspect`, but up to 3% smaller where that gives each half-cell whole pixels, which keeps edges sharp. */
export function fitPicture(pixelsAcross: number, aspect: number, within: Rect): Rect {
	const {width} = fitAspect(aspect, within);
	const whole = pixelsAcross / Math.ceil(pixelsAcross / width);
	return fitAspect(
		aspect,
		Number.isInteger(whole) && whole >= 0.97 * width ? centred(whole, within.height, within) : within,
	);
}

export function contains({x, y, width, height}: Rect, column: number, row: number): boolean {
	return column >= x && column < x + width && row >= y && row < y + height;
}

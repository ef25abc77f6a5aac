import type {Layer} from '../screen/style.ts';
import {clamp} from '../text/units.ts';
import type {Picture, Rect} from '../vga/picture.ts';
import {centred, contains, fitAspect, fitPicture} from './layout.ts';

type Point = {readonly x: number; readonly y: number};

/** Pixels to a half-cell. Whole numbers keep single-pixel detail even. */
const ZOOMS = [16, 8, 4, 2, 1, 0.5, 0.25];

function markCursor(scaled: Picture, crop: Rect, cursor: Point): void {
	const [scaleX, scaleY] = [scaled.width / crop.width, scaled.height / crop.height];
	const x = Math.floor((cursor.x - crop.x + 0.5) * scaleX);
	const y = Math.floor((cursor.y - crop.y + 0.5) * scaleY);
	// Four arms with a gap, so that the pixel itself stays in view.
	const gap = Math.ceil(scaleX / 2) + 1;
	const length = Math.max(2, Math.round(scaled.width / 80));
	for (let reach = gap; reach < gap + length; reach++) {
		for (const [armX, armY] of [
			[x - reach, y],
			[x + reach, y],
			[x, y - reach],
			[x, y + reach],
		]) {
			if (!contains({x: 0, y: 0, width: scaled.width, height: scaled.height}, armX, armY)) continue;
			const place = armY * scaled.width + armX;
			scaled.pixels[place] = ((scaled.pixels[place] >> 8) & 255) > 140 ? 0 : 0xffffff;
		}
	}
}

/** Which part of the picture is shown, and the pixel under the cursor. */
export class Viewport {
	cursor?: Point;
	area: Rect = {x: 0, y: 0, width: 1, height: 1};
	private crop: Rect = this.area;
	private size = {width: 640, height: 480};
	private aspect = 4 / 3;
	private room: Rect = this.area;
	/** Undefined while the whole picture is fitted. */
	private zoom?: number;
	private middle: Point = {x: 320, y: 240};
	private byKeys = false;

	get label(): string | undefined {
		return this.zoom === undefined ? undefined : `zoom ${this.zoom >= 1 ? `1:${this.zoom}` : `${1 / this.zoom}:1`}`;
	}

	/** Adapts to the picture's size and to the cells that it may take. */
	arrange(size: {width: number; height: number}, aspect: number, room: Rect): void {
		if (size.width !== this.size.width || size.height !== this.size.height) this.fit();
		this.size = {width: size.width, height: size.height};
		this.aspect = aspect;
		this.room = room;
		this.settle();
	}

	layer(picture: Picture): Layer {
		const {crop, area, cursor} = this;
		const annotate = cursor && this.byKeys ? (scaled: Picture): void => markCursor(scaled, crop, cursor) : undefined;
		return {picture, crop, area, annotate};
	}

	fit(): void {
		this.zoom = this.cursor = undefined;
		this.settle();
	}

	/** Zooms in or out by a step, keeping the cursor's pixel where it is on the screen. */
	zoomBy(by: number): void {
		const fitted = this.size.width / fitAspect(this.aspect, this.room).width;
		const steps = [undefined, ...ZOOMS.filter((zoom) => zoom < fitted * 0.8)];
		const {crop} = this;
		const before = crop.width / this.area.width;
		const middle = {x: crop.x + crop.width / 2, y: crop.y + crop.height / 2};
		const anchor = this.cursor ?? middle;
		this.zoom = steps[clamp(Math.max(0, steps.indexOf(this.zoom)) + by, 0, steps.length - 1)];
		const ratio = (this.zoom ?? fitted) / before;
		this.middle = {x: anchor.x + (middle.x - anchor.x) * ratio, y: anchor.y + (middle.y - anchor.y) * ratio};
		if (!this.cursor) this.moveCursor(0, 0);
		this.settle();
	}

	/** Moves the cursor by half-cells. The view follows it. */
	moveCursor(dx: number, dy: number): void {
		const {crop, size} = this;
		const step = Math.max(1, Math.round(crop.width / this.area.width));
		const from = this.cursor ?? {x: crop.x + (crop.width >> 1), y: crop.y + (crop.height >> 1)};
		const x = clamp(from.x + dx * step, 0, size.width - 1);
		const y = clamp(from.y + dy * step, 0, size.height - 1);
		const beyond = (value: number, start: number, length: number): number =>
			value - clamp(value, start, start + length - 1);
		this.cursor = {x, y};
		this.byKeys = true;
		this.shift(beyond(x, crop.x, crop.width), beyond(y, crop.y, crop.height));
	}

	/** Moves the view and the cursor by a quarter of what is shown. */
	pan(dx: number, dy: number): void {
		const {crop, area} = this;
		this.shift(Math.round((dx * crop.width) / 4), Math.round((dy * crop.height) / 4));
		const steps = (cells: number): number => Math.round((cells / 4) * Math.min(1, crop.width / area.width));
		this.moveCursor(dx * steps(area.width), dy * steps(2 * area.height));
	}

	drag(columns: number, rows: number): void {
		this.shift((-columns * this.crop.width) / this.area.width, (-rows * this.crop.height) / this.area.height);
	}

	pointAt(column: number, row: number): void {
		const {crop, area} = this;
		if (!contains(area, column, row)) return;
		this.byKeys = false;
		this.cursor = {
			x: crop.x + Math.floor(((column - area.x + 0.5) * crop.width) / area.width),
			y: crop.y + Math.floor(((row - area.y + 0.25) * crop.height) / area.height),
		};
	}

	private shift(dx: number, dy: number): void {
		this.middle = {x: this.middle.x + dx, y: this.middle.y + dy};
		this.settle();
	}

	private settle(): void {
		const {zoom, size, room} = this;
		if (zoom === undefined) {
			this.area = fitPicture(size.width, this.aspect, room);
			this.crop = {x: 0, y: 0, ...size};
			this.middle = {x: size.width / 2, y: size.height / 2};
			return;
		}
		// Whole pixels in whole cells: round down to a multiple of the larger of the two.
		const span = (pixels: number, cells: number, perCell: number): number => {
			const unit = Math.max(1, perCell);
			return Math.min(pixels, Math.max(unit, Math.floor(Math.min(pixels, cells * perCell) / unit) * unit));
		};
		const [width, height] = [span(size.width, room.width, zoom), span(size.height, room.height, 2 * zoom)];
		this.middle = {
			x: clamp(this.middle.x, width / 2, size.width - width / 2),
			y: clamp(this.middle.y, height / 2, size.height - height / 2),
		};
		this.crop = {x: Math.round(this.middle.x - width / 2), y: Math.round(this.middle.y - height / 2), width, height};
		this.area = centred(Math.ceil(width / zoom), Math.ceil(height / zoom / 2), room);
	}
}

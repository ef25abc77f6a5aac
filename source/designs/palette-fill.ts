import type {Board} from '../boards/boards.ts';
import {axis} from '../vga/modes.ts';
import {HSYNC, VSYNC} from '../vga/pins.ts';
import type {Runs} from '../vga/runs.ts';
import {Model, probe} from './model.ts';
import type {Palette} from './palette.ts';

export const PALETTE_FILL_INDEX = 25;

const active = (hScan: number, vScan: number): boolean => hScan >= 160 && vScan >= 45;
const hsync = (hScan: number): boolean => !(hScan >= 16 && hScan < 112);
const vsync = (vScan: number): boolean => !(vScan >= 10 && vScan < 12);

const wires = (hScan: number, vScan: number, outputs: number): number =>
	(hsync(hScan) ? HSYNC : 0) | (vsync(vScan) ? VSYNC : 0) | outputs | (outputs >> 4);

/**
 * Bee Invaders Tutorial 1, first edition: all at 100 MHz, with a fractional divider and a palette memory.
 * Its counters wrap one count late, so a line is 801 pixels and `V_SCAN` = 525 lasts for one pixel.
 */
export class PaletteFill extends Model {
	private readonly memory: Uint8Array;
	private counter1 = 0;
	private pixClk = 0;
	private hScan = 0;
	private vScan = 0;
	private col = 0;
	/** `colourR`, `colourG` and `colourB`, as 0xRRGGBB. */
	private colour = 0;
	/** `RED`, `GREEN` and `BLUE`, as 0xR0G0B0. */
	private outputs = 0;
	private selection = PALETTE_FILL_INDEX;

	readonly dataEnable = probe('active', 1, () => active(this.hScan, this.vScan));
	readonly counters = {
		horizontal: {
			probe: probe('H_SCAN', 10, () => this.hScan),
			axis: axis([641, 16, 96, 48], 'negative'),
			firstVisible: 160,
		},
		vertical: {
			probe: probe('V_SCAN', 10, () => this.vScan),
			axis: axis([480, 10, 2, 33], 'negative'),
			firstVisible: 45,
		},
	};
	readonly probes = [
		probe('CLK', 1, () => this.oscillator.level(this.timeNs)),
		probe('RESET', 1, () => this.reset.bit.read()),
		probe('counter1', 16, () => this.counter1),
		probe('pix_clk', 1, () => this.pixClk),
		this.counters.horizontal.probe,
		this.counters.vertical.probe,
		this.dataEnable,
		probe('hsync', 1, () => hsync(this.hScan)),
		probe('vsync', 1, () => vsync(this.vScan)),
		probe('COL', 8, () => this.col),
		probe('colourR', 8, () => this.colour >> 16),
		probe('colourG', 8, () => (this.colour >> 8) & 255),
		probe('colourB', 8, () => this.colour & 255),
		probe('RED', 4, () => this.outputs >> 20),
		probe('GREEN', 4, () => (this.outputs >> 12) & 15),
		probe('BLUE', 4, () => (this.outputs >> 4) & 15),
		probe('x', 10, () => Math.max(0, this.hScan - 160)),
		probe('y', 10, () => Math.max(0, this.vScan - 45)),
	];

	constructor(board: Board, palette: Palette) {
		super(board);
		this.memory = Uint8Array.from(palette.flatMap((rgb) => [rgb >> 16, rgb >> 8, rgb]));
	}

	setColour(index: number): void {
		this.selection = index;
	}

	protected pins(): number {
		return wires(this.hScan, this.vScan, this.outputs);
	}

	protected edges(count: number, firstNs: number, periodNs: number, out: Runs): void {
		const {memory, rst, selection} = this;
		let {counter1, pixClk, hScan, vScan, col, colour, outputs} = this;
		// Each register is assigned after all that read it, so every one sees the values from before the edge.
		for (let edge = 0; edge < count; edge++) {
			if (active(hScan, vScan)) {
				outputs = colour & 0xf0f0f0;
				colour = (memory[3 * col] << 16) | (memory[3 * col + 1] << 8) | memory[3 * col + 2];
			} else {
				outputs = 0;
			}
			col = selection;

			// The strobe's assignments come after the reset's in the HDL, so they win.
			let nextH = rst ? 0 : hScan;
			let nextV = rst ? 0 : vScan;
			if (pixClk === 1) {
				if (hScan === 800) {
					nextH = 0;
					nextV = vScan + 1;
				} else {
					nextH = hScan + 1;
				}
				if (vScan === 525) nextV = 0;
			}
			hScan = nextH;
			vScan = nextV;

			const sum = counter1 + 0x4000;
			pixClk = sum >> 16;
			counter1 = sum & 0xffff;

			out.put(wires(hScan, vScan, outputs), firstNs + edge * periodNs);
		}
		this.counter1 = counter1;
		this.pixClk = pixClk;
		this.hScan = hScan;
		this.vScan = vScan;
		this.col = col;
		this.colour = colour;
		this.outputs = outputs;
	}
}

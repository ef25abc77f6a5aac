import {type Axis, type Mode, VGA} from '../vga/modes.ts';
import {COLOUR, HSYNC, VSYNC} from '../vga/pins.ts';

/** The constants and wiring of the test card's timing generator. A fault is a change to one of them. */
export type Generator = {
	readonly clockHz: number;
	/** Clocks to a pixel. */
	readonly divider: number;
	readonly horizontal: Axis;
	readonly vertical: Axis;
	readonly interlaced: boolean;
	/** The pin that each sync is wired to, or 0 if it is left open. */
	readonly hsyncPin: number;
	readonly vsyncPin: number;
	readonly colourMask: number;
	/** 0xRGB outside the visible part. */
	readonly blankingColour: number;
	/** Pixels added to every odd line. */
	readonly oddLineStretch: number;
	/** Flags of wires that nothing drives. */
	readonly undriven: number;
	readonly resetInverted: boolean;
	/** When the simulation is cut off. */
	readonly stopNs: number;
};

export function generatorFor(mode: Mode): Generator {
	return {
		clockHz: mode.pixelHz,
		divider: 1,
		horizontal: mode.horizontal,
		vertical: mode.vertical,
		interlaced: mode.interlaced,
		hsyncPin: HSYNC,
		vsyncPin: VSYNC,
		colourMask: COLOUR,
		blankingColour: 0,
		oddLineStretch: 0,
		undriven: 0,
		resetInverted: false,
		stopNs: Infinity,
	};
}

/** 640x480 from the board's 100 MHz divided by four. */
export const TEXTBOOK: Generator = {...generatorFor(VGA), clockHz: 100e6, divider: 4};

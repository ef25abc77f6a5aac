import {ARTY_PINS, BASYS3_PINS, NEXYS_PINS} from './pin-table.ts';

export const BOARD_NAMES = ['basys3', 'arty', 'nexys'] as const;
export type BoardName = (typeof BOARD_NAMES)[number];

export type Button = 'up' | 'down' | 'left' | 'right' | 'centre';

export type Board = {
	readonly name: BoardName;
	readonly title: string;
	readonly clockHz: number;
	readonly reset: {readonly role: string; readonly label: string; readonly pressedLevel: number};
	readonly connector: string;
	/** The role of the button behind each arrow key and Space. */
	readonly buttons: Partial<Record<Button, string>>;
	/** FPGA pin by role: `clock`, `btnC`, `sw[3]`, `vga_r[0]`. */
	readonly pins: ReadonlyMap<string, string>;
};

function pinsByRole(parts: Record<string, string>): Map<string, string> {
	return new Map(
		Object.entries(parts).flatMap(([part, list]) =>
			list.split(' ').map((pin, bit, all): [string, string] => [all.length > 1 ? `${part}[${bit}]` : part, pin]),
		),
	);
}

const CROSS = {up: 'btnU', down: 'btnD', left: 'btnL', right: 'btnR', centre: 'btnC'};

export const BOARDS: Record<BoardName, Board> = {
	basys3: {
		name: 'basys3',
		title: 'Basys 3',
		clockHz: 100e6,
		reset: {role: 'btnC', label: 'btnC', pressedLevel: 1},
		connector: 'on board',
		buttons: CROSS,
		pins: pinsByRole(BASYS3_PINS),
	},
	arty: {
		name: 'arty',
		title: 'Arty A7-35',
		clockHz: 100e6,
		reset: {role: 'reset_n', label: 'RESET', pressedLevel: 0},
		connector: 'Pmod on JB and JC',
		// Four buttons in a row, BTN3 at the left.
		buttons: {left: 'btn[3]', up: 'btn[2]', centre: 'btn[1]', right: 'btn[0]'},
		pins: pinsByRole(ARTY_PINS),
	},
	nexys: {
		name: 'nexys',
		title: 'Nexys A7',
		clockHz: 100e6,
		reset: {role: 'reset_n', label: 'CPU_RESETN', pressedLevel: 0},
		connector: 'on board',
		buttons: CROSS,
		pins: pinsByRole(NEXYS_PINS),
	},
};

/** The roles of a part's bits, bit 0 first: `led` gives `led[0]`, `led[1]` and so on. */
export function rolesOf(board: Board, part: string): string[] {
	return [...board.pins.keys()].filter((role) => role.startsWith(`${part}[`));
}

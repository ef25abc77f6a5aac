import {BOARDS, type Board} from './boards.ts';

/** What an XDC file says about pins and clocks. */
export type Constraints = {
	readonly path: string;
	/** The FPGA pin of each port bit, named as in `sw[3]`. */
	readonly pins: ReadonlyMap<string, string>;
	readonly periodsNs: ReadonlyMap<string, number>;
	/** Absent if its pins fit none of the boards. */
	readonly board?: Board;
	/** The share of its pins that the board has. */
	readonly fit: number;
};

export function roleOfPin({pins}: Board, pin: string): string | undefined {
	return [...pins].find(([, each]) => each === pin)?.[0];
}

/** One pin proves nothing, since the boards share pins; VGA pins count most. */
function identify(used: readonly string[]): Pick<Constraints, 'board' | 'fit'> {
	const scored = Object.values(BOARDS).map((board) => {
		const roles = used.flatMap((pin) => roleOfPin(board, pin) ?? []);
		const vga = roles.filter((role) => role.startsWith('vga')).length;
		return {board, vga, fit: roles.length / Math.max(1, used.length), score: roles.length + 2 * vga};
	});
	const {board, vga, fit} = scored.reduce((best, each) => (each.score > best.score ? each : best));
	return {board: fit > 0.6 || vga >= 8 ? board : undefined, fit};
}

/** Reads an XDC file as data. It is Tcl, but nothing in it is ever run. */
export function parseConstraints(text: string, path: string): Constraints {
	const pins = new Map<string, string>();
	const periodsNs = new Map<string, number>();
	for (const line of text.replaceAll('\\\n', ' ').split('\n')) {
		for (const command of line.slice(0, 2000).replace(/#.*/, '').split(';')) {
			const target = /\[\s*get_ports\s+(?:-\w+\s+)*(?:\{([^}]*)\}|"([^"]*)"|([\w$]+(?:\\?\[\d+\\?\])?))/.exec(command);
			const port = (target?.[1] ?? target?.[2] ?? target?.[3])?.replace(/[\s\\]/g, '');
			const pin = /^\s*set_property\b.*\b(?:PACKAGE_PIN|LOC)\s+["{]?([a-z]{1,2}\d{1,2})\b/i.exec(command)?.[1];
			const period = /^\s*create_clock\b.*-period\s+(\d+\.?\d*)/.exec(command)?.[1];
			if (port && pin) pins.set(port, pin.toUpperCase());
			if (port && Number(period) > 0) periodsNs.set(port, Number(period));
		}
	}
	return {path, pins, periodsNs, ...identify([...pins.values()])};
}

/** Two files of one project, such as one for the buttons and one for VGA. */
export function mergeConstraints(a: Constraints, b: Constraints): Constraints {
	const pins = new Map([...b.pins, ...a.pins]);
	return {path: a.path, pins, periodsNs: new Map([...b.periodsNs, ...a.periodsNs]), ...identify([...pins.values()])};
}

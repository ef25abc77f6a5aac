import {basename} from 'node:path';
import type {Board} from '../../boards/boards.ts';
import {type Constraints, roleOfPin} from '../../boards/constraints.ts';
import {UserError} from '../../text/user-error.ts';
import {didYouMean, listOf} from '../../text/words.ts';
import {type Finding, finding} from '../../vga/finding.ts';
import {WIRES, type Wire} from '../../vga/pins.ts';
import type {WireMap, Wiring} from '../../vga/wiring/find-wires.ts';
import {roleOf} from '../../vga/wiring/names.ts';
import type {Netlist} from '../netlist/netlist.ts';
import {connectByName, findVga} from './by-name.ts';
import {type Connections, type Terminal, terminalsOf} from './ports.ts';

const INPUT_ROLE = /^(btn|sw|reset|clock)/;
/** Below this share of known pins it is a relative of the board, such as the older Nexys 4, whose buttons are elsewhere. */
const SAME_BOARD = 0.85;

const vgaRoles = (wire: Wire): string[] =>
	wire.endsWith('sync') ? [`vga_${wire}`] : [0, 1, 2, 3].map((bit) => `vga_${wire[0]}[${bit}]`);

type Placed = Terminal & {readonly pin?: string; readonly role?: string};

/** The outputs that are VGA by their names, and whose pins disagree. */
function pinFindings(
	terminals: readonly Placed[],
	board: Board,
	file: string,
	strays: ReadonlyMap<string, string>,
): Finding[] {
	const suspects = terminals.flatMap((terminal) => {
		const named = terminal.port.direction === 'input' ? undefined : roleOf(terminal.port.name);
		if (!named || named.doubt >= 6) return [];
		const roles = named.role === 'rgb' ? (['red', 'green', 'blue'] as const).flatMap(vgaRoles) : vgaRoles(named.role);
		// A port named like a colour may be for an LED, if another port has all those pins.
		const takenByOthers = roles.every((role) =>
			terminals.some(
				(other) =>
					other.role === role &&
					other.port !== terminal.port &&
					roleOf(other.port.name)?.role !== (named.role === 'hsync' ? 'vsync' : 'hsync'),
			),
		);
		const elsewhere = terminals.every((other) => other.port !== terminal.port || !other.role?.startsWith('vga'));
		const exact =
			terminal.port.bits.length === roles.length && named.role !== 'rgb'
				? roles[terminals.filter(({port}) => port === terminal.port).indexOf(terminal)]
				: undefined;
		return takenByOthers && elsewhere ? [] : [{...terminal, roles: exact ? [exact] : roles}];
	});
	const wanted = (roles: readonly string[]): string =>
		listOf(
			roles.map((role) => board.pins.get(role) ?? ''),
			'or',
			4,
		);
	const findings: Finding[] = [];
	const unpinned = suspects.filter(({pin}) => !pin);
	if (unpinned.length > 0) {
		const [{name, roles}] = unpinned;
		const twin = [...strays].find(([, pin]) => roles.some((role) => board.pins.get(role) === pin));
		const fix = twin
			? `${file} gives ${twin[1]} to ${twin[0]}. The name must match the port's exactly, capitals too.`
			: `Add or uncomment its line: ${name} belongs on ${wanted(roles)}.`;
		findings.push(
			finding(
				'no-pin',
				`${file} gives no pin to ${listOf(
					unpinned.map((each) => each.name),
					'and',
					6,
				)}, so Vivado makes no bitstream.`,
				fix,
			),
		);
	}
	const misplaced = suspects.filter(({pin, role, roles}) => pin && !roles.includes(role ?? ''));
	if (misplaced.length > 0) {
		const places = misplaced.map(
			({name, pin, role, roles}) => `${name} is on ${pin} (${role ?? 'not VGA'}), not ${wanted(roles)}`,
		);
		findings.push(
			finding(
				'wrong-pin',
				`On the ${board.title}, ${listOf(places, 'and', 4)}.`,
				`Correct the PACKAGE_PIN lines in ${file}.`,
			),
		);
	}
	return findings;
}

/** Wires a design as its constraints do. What they leave out is wired by name, so that there is still a picture. */
export function connectByPin(
	netlist: Netlist,
	top: string,
	constraints: Constraints,
	board: Board,
	map: WireMap | undefined,
	rates: ReadonlyMap<string, number>,
): Connections {
	const file = basename(constraints.path);
	const spellings = ({name, port}: Terminal): string[] =>
		port.bits.length === 1 ? [name, `${name}[${port.lsb}]`] : [name];
	const terminals = terminalsOf(netlist).map((terminal): Placed => {
		const pin = spellings(terminal)
			.map((name) => constraints.pins.get(name))
			.find(Boolean);
		const role = pin && constraints.board ? roleOfPin(board, pin) : undefined;
		return {
			...terminal,
			pin,
			role: role && INPUT_ROLE.test(role) === (terminal.port.direction === 'input') ? role : undefined,
		};
	});
	const on = (role: string): Placed | undefined => terminals.find((terminal) => terminal.role === role);
	const names = terminals.flatMap(spellings);
	const strays = new Map([...constraints.pins].filter(([name]) => !names.includes(name)));
	const findings = constraints.board ? pinFindings(terminals, board, file, strays) : [];
	// A misspelt VGA port has its own finding.
	const unknown = [...strays]
		.filter(([, pin]) => !(findings[0]?.id === 'no-pin' && roleOfPin(board, pin)?.startsWith('vga')))
		.map(([name]) => name);
	if (unknown.length > 0) {
		const fix = `Names must match exactly, capitals too; comment out the lines of unused pins.${didYouMean(
			unknown[0],
			terminals.filter(({pin}) => !pin).map(({name}) => name),
		)}`;
		findings.push(
			finding('unknown-port', `${file} assigns ${listOf(unknown, 'and', 6)}, which ${top} does not have.`, fix),
		);
	}

	const isMisplaced = (wire: Wire): boolean =>
		terminals.some(({port, pin}) => pin && constraints.board && roleOf(port.name)?.role === wire);
	const pinned = WIRES.filter((wire) => vgaRoles(wire).some(on) || isMisplaced(wire));
	const known: Partial<Wiring> = Object.fromEntries(
		pinned.map((wire) => [wire, vgaRoles(wire).map((role) => on(role)?.bit ?? 0)]),
	);
	const clock = on('clock');
	const declared = terminals.flatMap(({name}) =>
		constraints.periodsNs.has(name) && !constraints.board
			? [[name, 1e9 / (constraints.periodsNs.get(name) ?? 10)] as const]
			: [],
	);
	const fixed = new Map([
		...declared,
		...(clock ? [[clock.name, rates.get('') ?? board.clockHz] as const] : []),
		...rates,
	]);
	let vga: ReturnType<typeof findVga>;
	try {
		vga = findVga(netlist, top, map, known);
	} catch (error) {
		if (!(error instanceof UserError && known.hsync && known.vsync) || map) throw error;
		vga = {wiring: {hsync: [], vsync: [], red: [], green: [], blue: [], ...known}, notes: []};
	}
	const byName = connectByName(netlist, board, vga, fixed);

	const byPin = terminals.flatMap(({name, role}): [string, string][] => (role ? [[name, role]] : []));
	const spare = [...byName.roles].filter(
		([name, role]) => !on(role) && !terminals.find((each) => each.name === name)?.role,
	);
	const roles = new Map(constraints.fit < SAME_BOARD ? [...byPin, ...byName.roles] : [...spare, ...byPin]);
	const resetOn = on('reset_n') ?? terminals.find(({name}) => name === byName.reset?.terminal.name);
	const onButton =
		/^(btn|reset)/.test(resetOn?.role ?? '') && (constraints.fit >= SAME_BOARD || resetOn?.role === 'reset_n');
	return {
		...byName,
		reset:
			resetOn && onButton
				? {terminal: resetOn, pressedLevel: Number(resetOn.role !== 'reset_n'), wired: true}
				: byName.reset,
		roles,
		high: byName.high.filter((bit) => !terminals.some((each) => each.bit === bit && each.role)),
		notes: [
			...(constraints.board ? [] : [`${file} is for none of the three boards, so the ports are wired by name.`]),
			...byName.notes,
		],
		findings,
	};
}

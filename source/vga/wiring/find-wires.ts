import {UserError} from '../../text/user-error.ts';
import {listOf} from '../../text/words.ts';
import {WIRES, type Wire} from '../pins.ts';
import {type Bus, pathOf, resolveBits} from './bus.ts';
import {type Role, roleOf} from './names.ts';

/** The bits of each wire, least significant first. A colour that a design lacks has none. */
export type Wiring = Record<Wire, readonly number[]>;
export type WireMap = Partial<Record<Role, string>>;

type Candidate = {readonly bus: Bus; readonly role: Role; readonly doubt: number};

const CHANNELS = ['red', 'green', 'blue'] as const;
const EXAMPLE = '--map hsync=a,vsync=b,red=c,green=d,blue=e';

/** Red is taken to be at the top. Of 8 bits blue gets two, and of 16 green gets six. */
function unpack(bits: readonly number[]): Pick<Wiring, 'red' | 'green' | 'blue'> {
	const blue = Math.floor(bits.length / 3);
	const red = bits.length % 3 === 2 ? blue + 1 : blue;
	return {red: bits.slice(-red), green: bits.slice(blue, -red), blue: bits.slice(0, blue)};
}

function tinyTapeout({bits}: Bus): Wiring {
	return {
		hsync: [bits[7]],
		vsync: [bits[3]],
		red: [bits[4], bits[0]],
		green: [bits[5], bits[1]],
		blue: [bits[6], bits[2]],
	};
}

/** Single wires named `r0`, `r1` and so on, as one bus. */
function joinNumbered(buses: readonly Bus[]): Bus[] {
	const groups = new Map<string, {bus: Bus; bits: number[]}>();
	for (const bus of buses) {
		const [, name, digit] = (bus.bits.length === 1 && /^(.*\D)(\d)$/.exec(bus.name)) || [];
		if (!name) continue;
		const key = pathOf({...bus, name});
		const group = groups.get(key) ?? {bus: {...bus, name}, bits: []};
		group.bits[Number(digit)] = bus.bits[0];
		groups.set(key, group);
	}
	return [...groups.values()].map(({bus, bits}) => ({...bus, bits: bits.flat()})).filter(({bits}) => bits.length > 1);
}

function candidatesAmong(buses: readonly Bus[]): Candidate[] {
	return [...buses, ...joinNumbered(buses)].flatMap((bus) => {
		const found = roleOf(bus.name);
		const width = bus.bits.length;
		const fits = found?.role.endsWith('sync')
			? width === 1
			: found?.role === 'rgb'
				? width >= 3 && width <= 24
				: width <= 10;
		return found && fits ? [{bus, ...found}] : [];
	});
}

/** The likeliest buses for a role: outermost first, then by name. Two names for one signal count once. */
function likeliest(candidates: readonly Candidate[], role: Role): Candidate[] {
	const rank = ({bus, doubt}: Candidate): number => bus.scope.length + (doubt >= 6 ? 1000 : 0) + doubt / 100;
	const ranked = candidates.filter((each) => each.role === role).sort((a, b) => rank(a) - rank(b));
	const tied = ranked.filter((each) => rank(each) === rank(ranked[0]));
	return [...new Map(tied.reverse().map((each) => [each.bus.bits.join(), each])).values()].reverse();
}

/** Finds the five wires by name. What `map` or `known` gives is not searched for. */
export function findWires(
	buses: readonly Bus[],
	map: WireMap,
	known: Partial<Wiring> = {},
): {wiring: Wiring; notes: string[]} {
	const given: Partial<Wiring> = {...known, ...(map.rgb ? unpack(resolveBits(buses, map.rgb)) : {})};
	for (const wire of WIRES) {
		const expression = map[wire];
		if (expression !== undefined) given[wire] = expression === '0' ? [] : resolveBits(buses, expression);
		if (wire.endsWith('sync') && (given[wire]?.length ?? 1) !== 1)
			throw new UserError(`${wire} must be one bit. Pick one, as in ${wire}=${expression}[0].`);
	}

	const candidates = candidatesAmong(buses);
	const depthOf = (list: readonly Candidate[]): number =>
		list[0] ? list[0].bus.scope.length + list[0].doubt / 100 : Infinity;
	const tapeout = buses
		.filter(({name, bits}) => name === 'uo_out' && bits.length === 8)
		.sort((a, b) => a.scope.length - b.scope.length)[0];
	if (tapeout && tapeout.scope.length < Math.round(depthOf(likeliest(candidates, 'hsync')) + 1)) {
		return {wiring: {...tinyTapeout(tapeout), ...given}, notes: []};
	}

	const packed =
		depthOf(likeliest(candidates, 'rgb')) <
		Math.max(...CHANNELS.map((channel) => depthOf(likeliest(candidates, channel))));
	const open = WIRES.filter((wire) => !given[wire]);
	const roles = new Set(open.map((wire): Role => (packed && !wire.endsWith('sync') ? 'rgb' : wire)));
	const choices = [...roles].map((role) => ({role, options: likeliest(candidates, role).map(({bus}) => bus)}));
	const doubtful = choices.filter(({options}) => options.length > 1);
	if (doubtful.length > 0) {
		const lists = doubtful.map(({role, options}) => `  ${role}: ${listOf(options.map(pathOf))}`);
		const flag = doubtful.map(({role, options}) => `${role}=${pathOf(options[0])}`).join(',');
		throw new UserError(
			`More than one signal could be the VGA output:\n${lists.join('\n')}\nChoose with, for example: --map ${flag}`,
		);
	}

	const notes: string[] = [];
	let found: Partial<Wiring> = {};
	for (const {
		role,
		options: [bus],
	} of choices) {
		if (bus) found = {...found, ...(role === 'rgb' ? unpack(bus.bits) : {[role]: bus.bits})};
		if (bus && role === 'rgb') notes.push(`Red is taken to be the top bits of ${bus.name}. If it is not, use --map.`);
	}
	const wiring = {...found, ...given};
	const missing = WIRES.filter((wire) => !wiring[wire]);
	if (missing.some((wire) => wire.endsWith('sync'))) {
		const names = buses.toSorted((a, b) => a.scope.length - b.scope.length).map(pathOf);
		throw new UserError(
			`Cannot find ${listOf(missing)} among ${listOf(names, 'and', 24) || 'no signals at all'}.\nName the wires with ${EXAMPLE}`,
		);
	}
	// A timing module by itself has no colours, and its syncs are still worth measuring.
	if (missing.length > 0)
		notes.push(
			`No signal looks like ${listOf(missing)}, so that colour stays dark. If it is there under another name, use --map.`,
		);
	return {wiring: {hsync: [], vsync: [], red: [], green: [], blue: [], ...wiring}, notes};
}

// Writes a signal from signal.ts as the simulators do.
import {signal} from './signal.ts';

/** Four bits a channel, so that it survives a 12-bit bus. */
export const picture12 = (x, y) => ((((x >> 4) & 15) << 16) | (((y >> 3) & 15) << 8) | (x === y ? 15 : 3)) * 0x11;

export const signal12 = (options) => signal({frames: 2.1, pixelNs: 40, colour: picture12, ...options});

const bits = (value, width) => value.toString(2).padStart(width, '0');
const fieldsOf = (word) => ({
	h: (word >> 24) & 1,
	v: (word >> 25) & 1,
	r: (word >> 20) & 15,
	g: (word >> 12) & 15,
	b: (word >> 4) & 15,
});

/** `values` gives the value changes for the wires' levels; only those that differ from the last are written. */
export function vcd({changes, endNs}, {header, values, time = (ns) => Math.round(ns * 1000), gap = '\n', eol = '\n'}) {
	let last = [];
	const body = changes.map(([ns, word]) => {
		const next = values(fieldsOf(word));
		const changed = next.filter((each, index) => each !== last[index]);
		last = next;
		return [`#${time(ns)}`, ...changed].join(gap);
	});
	return `${header}\n${body.join('\n')}\n#${time(endNs)}\n`.replaceAll('\n', eol);
}

const vars = (...list) => list.map((each) => `$var wire ${each} $end`).join('\n');
const scope = (name, body) => `$scope module ${name} $end\n${body}\n$upscope $end`;
const header = (body, timescale = '$timescale\n\t1ps\n$end') =>
	`$date today $end\n${timescale}\n${body}\n$enddefinitions $end`;
const plain = ({h, v, r, g, b}) => [
	`${h}!`,
	`${v}"`,
	`b${r.toString(2)} #`,
	`b${g.toString(2)} $`,
	`b${b.toString(2)} %`,
];
const five = (h, v, r, g, b) => vars(`1 ! ${h}`, `1 " ${v}`, `4 # ${r}`, `4 $ ${g}`, `4 % ${b}`);
const split = (name, code) => vars(...[3, 2, 1, 0].map((bit) => `1 ${code}${bit} ${name} [${bit}]`));
const splitValues = (wires) => [
	`${wires.h}!`,
	`${wires.v}"`,
	...[...'rgb'].flatMap((each) => [0, 1, 2, 3].map((bit) => `${(wires[each] >> bit) & 1}${each}${bit}`)),
];

export const DIALECTS = {
	icarus: {
		header: header(
			scope(
				'tb',
				`${five('VGA_HS', 'VGA_VS', 'vgaRed [3:0]', 'vgaGreen [0:3]', 'vgaBlue [3:0]')}\n$var real 1 & t $end\n${scope('dut', vars('1 ! hsync', '1 ( vsync', '8 ) red [7:0]'))}`,
			),
		),
		values: (wires) => [...plain(wires), `r${wires.r}.5 &`, 'bx01 )'],
	},
	ghdl: {
		header: header(
			`${scope('standard', '')}\n${scope('tb', five('o_hsync', 'o_vsync', 'vgar[3:0]', 'vgag[3:0]', 'vgab[3:0]'))}`,
			'$timescale 1 fs $end',
		),
		values: (wires) => plain(wires).map((each) => each.replace(/^1/, 'H').replace(/^0/, 'L')),
		time: (ns) => Math.round(ns * 1e6),
	},
	verilator: {
		header: header(
			` $scope module  $end\n${vars('1 ! io_Hsync', '1 " io_Vsync', '12 #long rgb [11:0]')}\n $upscope $end`,
		),
		values: ({h, v, r, g, b}) => [`${h}!`, `${v}"`, `b${bits((r << 8) | (g << 4) | b, 12)} #long`],
		time: (ns) => Math.round(ns / 20),
	},
	questa: {
		header: header(
			scope(
				'tb',
				`${vars('1 ! h_sync', '1 " v_sync')}\n${split('RED', 'r')}\n${split('GREEN', 'g')}\n${split('BLUE', 'b')}`,
			),
		),
		values: splitValues,
	},
	xsim: {
		header: `\uFEFF${header(scope('tb', five('Hsync_o', 'Vsync_o', 'pix_r [3:0]', 'pix_g [3:0]', 'pix_b [3:0]')))}`,
		values: plain,
		eol: '\r\n',
	},
	sigrok: {
		header: `$attrbegin misc 07 x 1 $end\n${vars('1 ! hs', '1 " vs', ...[...'rgb'].flatMap((each) => [0, 1, 2, 3].map((bit) => `1 ${each}${bit} ${each}${bit}`)))}`,
		values: splitValues,
		time: (ns) => (ns + 0.2).toFixed(1),
		gap: ' ',
	},
};

export function log({changes, endNs}, line = (ns, fields) => `${ns} ns: ${fields}`) {
	return [...changes, [endNs, changes.at(-1)[1]]]
		.map(([ns, word]) => {
			const {h, v, r, g, b} = fieldsOf(word);
			return `${line(ns, `${h} ${v} ${bits(r, 4)} ${bits(g, 4)} ${bits(b, 4)}`)}\n`;
		})
		.join('');
}

export const simpleVcd = (body, names = five('hsync', 'vsync', 'r', 'g', 'b')) =>
	`${header(scope('tb', names))}\n${body}`;
export {header, scope, vars};

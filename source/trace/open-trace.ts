import {extname} from 'node:path';
import {UserError} from '../text/user-error.ts';
import type {WireMap} from '../vga/wiring/find-wires.ts';
import {type ByteStream, peek} from './bytes.ts';
import {LOG_LINE, LogReader} from './log-reader.ts';
import type {Recording} from './recording.ts';
import {Scanner} from './scanner.ts';
import {VcdReader} from './vcd-reader.ts';

const HEAD_BYTES = 1 << 16;

const OTHER_FORMATS = [
	{
		extension: '.fst',
		magic: '\0\0\0\0\0\0\0\x01\x49',
		advice: "an FST file. Convert it with GTKWave's fst2vcd: fst2vcd trace.fst | bee-vga -",
	},
	{
		extension: '.wdb',
		magic: 'Xilinx WAVE DATABASE',
		advice:
			"a Vivado waveform database. To get a VCD, type in the simulator's Tcl console: restart; open_vcd; log_vcd; run 50ms; close_vcd",
	},
	{extension: '.ghw', magic: 'GHDLwave', advice: 'a GHW file. Run GHDL again with --vcd=trace.vcd in place of --wave'},
	{extension: '.wlf', magic: undefined, advice: 'a Questa WLF file. Convert it with: wlf2vcd -o trace.vcd vsim.wlf'},
];

function traceKind(head: Uint8Array): 'vcd' | 'log' | undefined {
	const text = Buffer.from(head).toString('latin1');
	if (text.slice(0, 512).includes('\0')) return undefined;
	if (
		/(^|^\xef\xbb\xbf|\s)\$(date|version|comment|timescale|scope|var)\s/.test(text) &&
		/\$end(\s|$)|^\W*\$/.test(text)
	)
		return 'vcd';
	return text.search(LOG_LINE) >= 0 ? 'log' : undefined;
}

/** Recognises a trace by its content and reads its header. `chunk` is how much is read at a time. */
export function openTrace(bytes: ByteStream, name: string, map: WireMap, chunk?: number): Recording {
	try {
		const [head, stream] = peek(bytes, HEAD_BYTES);
		const kind = traceKind(head);
		if (kind === 'vcd') return new VcdReader(new Scanner(stream, name, {chunk}), map);
		if (kind === 'log') return new LogReader(new Scanner(stream, name, {chunk, byLine: true}));
		const text = Buffer.from(head).toString('latin1');
		if (text.trim() === '') throw new UserError(`${name} is empty. Let the simulation finish and close the file.`);
		const other = OTHER_FORMATS.find(
			({extension, magic}) => extname(name).toLowerCase() === extension || (magic && text.startsWith(magic)),
		);
		if (other) throw new UserError(`${name} is ${other.advice}`);
		throw new UserError(
			`${name} is ${text.includes('\0') ? 'binary data, ' : ''}not a VCD or a text log with lines such as "535 ns: 1 1 010 010 01".`,
		);
	} catch (error) {
		bytes.close();
		throw error;
	}
}

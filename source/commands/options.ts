export const COMMANDS = ['live', 'check', 'capture', 'list'] as const;
export type CommandName = (typeof COMMANDS)[number];

export type Option = {
	readonly name: string;
	readonly short?: string;
	readonly alias?: string;
	/** What its value looks like. An option without one is a switch. */
	readonly value?: string;
	/** The commands that take it; by default all that run a source. */
	readonly commands?: readonly CommandName[];
	readonly help: string;
};

/** The one table behind parsing, checking and `--help`. */
const OPTION_GROUPS: Record<string, readonly Option[]> = {
	Source: [
		{name: 'board', value: 'basys3|arty|nexys', help: "The board (default: the project's own, else basys3)"},
		{name: 'colour', alias: 'color', value: 'N|#rgb|#rrggbb', help: 'A palette index or, for fill, a value'},
		{name: 'palette', value: 'FILE', help: 'A $readmemh palette in place of the built-in one'},
		{name: 'mode', value: 'NAME', help: 'The mode that testcard generates, or else to expect'},
		{name: 'fault', value: 'ID', help: "Break testcard's signal so that this finding results"},
		{name: 'map', value: 'WIRE=NAME,...', help: 'Name hsync, vsync, red, green, blue: red=rgb[11:8]'},
		{name: 'no-auto-adjust', help: 'Keep the standard window'},
	],
	Verilog: [
		{name: 'top', value: 'NAME', help: 'The top module'},
		{name: 'xdc', value: 'FILE', help: 'The constraints, in place of those that are found'},
		{name: 'clock', value: 'NAME=MHZ', help: 'A clock and its rate; repeatable'},
		{name: 'set', value: 'INPUT=VALUE', help: 'Set switches or an input port; repeatable'},
		{name: 'press', value: 'INPUT@A-B', help: 'Hold a button from vsync pulse A to B; repeatable'},
		{name: 'probe', value: 'NAME,...', help: 'Add signals to the scope or a VCD'},
		{name: 'define', short: 'D', value: 'NAME=VAL', help: 'Define a macro; repeatable'},
		{name: 'include', short: 'I', value: 'DIR', help: 'Also look for files here; repeatable'},
		{name: 'time-limit', value: 'SECONDS', help: 'How long elaboration may take (default 120)'},
	],
	Output: [
		{name: 'output', short: 'o', value: 'FILE', commands: ['capture'], help: 'What capture writes: .png, .gif or .vcd'},
		{name: 'frame', value: 'N', help: 'The picture after the Nth vsync pulse (default 2)'},
		{name: 'frames', value: 'N', commands: ['check', 'capture'], help: 'How many frames check watches or a GIF holds'},
		{name: 'until', value: 'TIME', commands: ['capture'], help: 'Where a VCD ends, as 40us (default 20ms)'},
		{name: 'strict', commands: ['check'], help: 'Fail on warnings too'},
		{name: 'expect', value: 'FILE.png', commands: ['check'], help: 'Fail if the picture differs from this one'},
		{name: 'diff', value: 'FILE.png', commands: ['check'], help: 'With --expect, draw where it differs'},
		{name: 'json', commands: ['check', 'list'], help: 'JSON alone on standard output'},
	],
	Terminal: [
		{
			name: 'depth',
			value: '24|8|4|0',
			commands: ['live'],
			help: 'Bits of colour, in place of what the terminal reports',
		},
		{name: 'graphics', value: 'KIND', commands: ['live'], help: 'blocks (the default), or real pixels: kitty or sixel'},
		{name: 'fps', value: 'N', commands: ['live'], help: 'Send at most N pictures a second'},
		{name: 'help', short: 'h', commands: COMMANDS, help: 'Show this help'},
		{name: 'version', short: 'v', commands: COMMANDS, help: 'Show the version'},
	],
};

export const OPTIONS: readonly Option[] = Object.values(OPTION_GROUPS).flat();

export function helpText(): string {
	const line = ({name, short, value, help}: Option): string =>
		`  ${`${short ? `-${short}, ` : ''}--${name} ${value ?? ''}`.padEnd(26)} ${help}`;
	const groups = Object.entries(OPTION_GROUPS).map(([title, options]) => `${title}\n${options.map(line).join('\n')}`);
	return `A VGA monitor in your terminal.

Usage
  bee-vga [source] [options]            the live monitor; ? lists its keys
  bee-vga check [source] [options]      measure the signal and report findings
  bee-vga capture [source] -o FILE      write a .png, an animated .gif or a .vcd
  bee-vga list designs|boards|modes|faults

A source is one of:
  a built-in design   fill (the default), palette, testcard, invaders
  your own design     Verilog files, a project folder or a Vivado .xpr
  a trace             a VCD or a text log, gzipped or not; - for standard input

${groups.join('\n\n')}

Exit codes: 0 fine; 1 an error finding, a failed comparison or no picture;
2 bad usage or an unreadable source.
`;
}

export const BUILT_INS = [
	{name: 'fill', description: 'Bee Invaders Tutorial 1: a 25.2 MHz MMCM and one colour'},
	{name: 'palette', description: 'Its first edition: a fractional divider and a 64-colour palette'},
	{name: 'testcard', description: 'The textbook generator, with a test card and a moving bee'},
	{name: 'invaders', description: 'A game of our own in Verilog: arrows move, Space fires'},
] as const;

export type BuiltInName = (typeof BUILT_INS)[number]['name'];

export const BUILT_IN_NAMES: readonly BuiltInName[] = BUILT_INS.map(({name}) => name);

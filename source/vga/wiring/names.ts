import type {Wire} from '../pins.ts';

export type Role = Wire | 'rgb';

const CORES: Record<Role, string> = {
	hsync: 'h(?:or|oriz|orizontal)?s[yi]n[cq]?h?|synch|hs',
	vsync: 'v(?:er|ert|ertical)?s[yi]n[cq]?h?|syncv|vs',
	red: 'red|r',
	green: 'green|grn|g',
	blue: 'blue|blu|b',
	rgb: 'rgb|colou?rs?|pixel|vga',
};

/** Words that go with a wire's name, and what each says against its being the pin itself. */
const AFFIXES: Record<string, number> = {
	...{vga: -2, out: 0, output: 0, pin: 0, port: 0, io: 0, pmod: 0, dac: 0},
	...{pix: 1, pixel: 1, video: 1, disp: 1, display: 1, sdl: 1, sig: 1, signal: 1, wire: 1, data: 1, tb: 1},
	...{color: 2, colour: 2, reg: 2},
};
const AFFIX = Object.keys(AFFIXES)
	.sort((a, b) => b.length - a.length)
	.join('|');
const PATTERNS = Object.entries(CORES).map(([role, core]) => ({
	role: role as Role,
	pattern: new RegExp(`^((?:${AFFIX}){0,4}?)(?:${core})((?:${AFFIX}){0,4})$`),
}));

/** The words of a name in lower case: `vgaRed_o` gives vga, red, o. */
export function wordsOf(name: string): string[] {
	return name
		.replace(/([a-z])([A-Z])/g, '$1_$2')
		.toLowerCase()
		.split(/[^a-z\d]+/)
		.filter(Boolean);
}

/** Which wire a name suggests. The lower the doubt, the likelier it is the pin and not a step on the way to it. */
export function roleOf(name: string): {role: Role; doubt: number} | undefined {
	if (name.length > 64) return undefined;
	const words = wordsOf(name);
	// Single letters count as affixes only when they stand apart, and GHDL has lost the capitals that would part the rest.
	const kept = words.filter((word) => !/^[oiwsnp]$/.test(word));
	for (const {role, pattern} of PATTERNS) {
		const match = pattern.exec(kept.join(''));
		if (!match) continue;
		const affixes = `${match[1]} ${match[2]}`.match(new RegExp(AFFIX, 'g')) ?? [];
		const letters = words.includes('o') ? -0.5 : (words.length - kept.length) / 2;
		return {role, doubt: affixes.reduce((sum, affix) => sum + AFFIXES[affix], letters) + (role === 'rgb' ? 1 : 0)};
	}
	const loose = (['hsync', 'vsync'] as const).find((sync) => words.join('').includes(sync));
	const role = loose ?? (['red', 'green', 'blue', 'rgb'] as const).find((each) => words.includes(each));
	return role && {role, doubt: 6};
}

export const HIGH = 1;
export const NEITHER = 2;
export const NOT_A_LEVEL = 3;

/** What each character means as a bit, VHDL's nine values included. */
export const LEVELS = new Uint8Array(256).fill(NOT_A_LEVEL);
for (const [level, characters] of ['0lL', '1hH', 'xXzZuUwW-'].entries()) {
	for (const character of characters) LEVELS[character.charCodeAt(0)] = level;
}

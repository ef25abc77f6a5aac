import cliTruncate from 'cli-truncate';
import stringWidth from 'string-width';

// biome-ignore lint/suspicious/noControlCharactersInRegex: this skips colour sequences
const COLOURS = /\x1b\[[\d;]*m/g;

export function widthOf(text: string): number {
	const plain = text.replace(COLOURS, '');
	return /^[ -\u02ff\u2010-\u21ff\u2500-\u25fa]*$/.test(plain) ? plain.length : stringWidth(plain);
}

export function clip(text: string, width: number): string {
	return widthOf(text) <= width ? text : cliTruncate(text, Math.max(0, width));
}

export function pad(text: string, width: number): string {
	const clipped = clip(text, width);
	return clipped + ' '.repeat(Math.max(0, width - widthOf(clipped)));
}

/** `left` and `right` at the two ends of a line. If both do not fit, `left` gives way. */
export function spread(left: string, right: string, width: number): string {
	return right ? `${pad(left, width - widthOf(right) - 1)} ${right}` : clip(left, width);
}

export function centre(text: string, width: number): string {
	return ' '.repeat(Math.max(0, (width - widthOf(text)) >> 1)) + text;
}

/** Joins cells into runs of one style, which Ink handles far faster than a style for each cell. */
export function paintRuns(glyphs: readonly string[], styleAt: (index: number) => (text: string) => string): string {
	let line = '';
	for (let start = 0, end = 0; start < glyphs.length; start = end) {
		const style = styleAt(start);
		while (end < glyphs.length && styleAt(end) === style) end++;
		line += style(glyphs.slice(start, end).join(''));
	}
	return line;
}

import chalk, {type ChalkInstance} from 'chalk';
import type {Level} from '../vga/finding.ts';

// The compositor reduces colours to what the terminal has, so chalk must not guess from CI, a pipe or --color.
chalk.level = 3;

export type Theme = Record<
	'accent' | 'quiet' | 'rule' | 'good' | 'cool' | 'strong' | 'inverse' | 'overlay' | Level,
	ChalkInstance
> & {
	readonly ruleColour: string;
};

function theme([accent, quiet, rule, good, cool, error, warning]: string[]): Theme {
	return {
		accent: chalk.hex(accent),
		quiet: chalk.hex(quiet),
		rule: chalk.hex(rule),
		ruleColour: rule,
		good: chalk.hex(good),
		cool: chalk.hex(cool),
		strong: chalk.bold,
		inverse: chalk.inverse,
		overlay: chalk.bgHex('#16307a').hex('#ffffff'),
		error: chalk.hex(error),
		warning: chalk.hex(warning),
		note: chalk.hex(cool),
	};
}

export const DARK = theme(['#ffc83c', '#969aa2', '#60646c', '#5fd75f', '#4fcfe0', '#ff5f52', '#ffb030']);
export const LIGHT = theme(['#9a5b00', '#5c6068', '#9498a0', '#12801c', '#00708c', '#c81e14', '#a85a00']);

export function swatch(rgb: number): ChalkInstance {
	return chalk.bgRgb(rgb >> 16, (rgb >> 8) & 255, rgb & 255);
}

export function ink(rgb: number): ChalkInstance {
	return chalk.rgb(rgb >> 16, (rgb >> 8) & 255, rgb & 255);
}

import {type Probe, type Source, UNKNOWN_VALUE} from '../vga/source.ts';

const BUFFER_CHARACTERS = 1 << 16;

function identifier(index: number): string {
	return (index >= 94 ? identifier(Math.floor(index / 94) - 1) : '') + String.fromCharCode(33 + (index % 94));
}

const token = (name: string): string => name.replace(/[^!-~]|^\$/g, '_');

/** Streams the changes of some probes as a value change dump, to the picosecond. */
export class VcdWriter {
	private readonly source: Source;
	private readonly probes: readonly Probe[];
	private readonly write: (text: string) => void;
	private readonly identifiers: string[];
	private readonly values: number[];
	private text: string;
	private stampedPs = -1;

	constructor(source: Source, name: string, probes: readonly Probe[], write: (text: string) => void) {
		this.source = source;
		this.probes = probes;
		this.write = write;
		this.identifiers = probes.map((_, index) => identifier(index));
		this.values = probes.map(() => Number.NaN);
		const variables = probes.map(({name: probeName, width}, index) => {
			const range = width > 1 ? ` [${width - 1}:0]` : '';
			return `$var wire ${width} ${this.identifiers[index]} ${token(probeName).replace(/\[(\d+):(\d+)\]$/, '_$1_$2')}${range} $end\n`;
		});
		this.text = `$version bee-vga $end\n$timescale 1ps $end\n$scope module ${token(name)} $end\n${variables.join('')}$upscope $end\n$enddefinitions $end\n`;
		this.stamp();
		this.text += '$dumpvars\n';
		this.sample();
		this.text += '$end\n';
	}

	nextNs(): number {
		return this.source.nextEventNs();
	}

	sample(): void {
		const {probes, values} = this;
		for (let index = 0; index < probes.length; index++) {
			const value = probes[index].read();
			if (value === values[index]) continue;
			values[index] = value;
			this.stamp();
			const digits = value === UNKNOWN_VALUE ? 'x' : value.toString(2);
			this.text +=
				probes[index].width === 1 ? `${digits}${this.identifiers[index]}\n` : `b${digits} ${this.identifiers[index]}\n`;
		}
		if (this.text.length >= BUFFER_CHARACTERS) this.flush();
	}

	end(): void {
		this.stamp();
		this.flush();
	}

	private stamp(): void {
		const ps = Math.round(this.source.timeNs * 1000);
		if (ps > this.stampedPs) this.text += `#${ps}\n`;
		this.stampedPs = ps;
	}

	private flush(): void {
		this.write(this.text);
		this.text = '';
	}
}

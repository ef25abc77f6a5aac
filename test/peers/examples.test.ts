import {execSync, spawnSync} from 'node:child_process';
import {cpSync, readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {runYosys} from '@yowasp/yosys';
import {expect, test} from 'vitest';
import {bee, scratch} from '../support/cli.ts';
import {changesIn} from '../support/vcd.ts';

// The clock manager as the tutorial's waveforms show it.
const MMCM = `module BUFG(input I, output O); assign O = I; endmodule
module MMCME2_BASE #(parameter CLKIN1_PERIOD = 0, DIVCLK_DIVIDE = 0, CLKFBOUT_MULT_F = 0, CLKOUT0_DIVIDE_F = 0)
	(input CLKIN1, RST, PWRDWN, CLKFBIN, output CLKFBOUT, output reg CLKOUT0 = 0, output reg LOCKED = 0);
	initial #8792.5 LOCKED = 1;
	initial #93.173572 forever #19.841270 CLKOUT0 = !CLKOUT0;
endmodule`;

const bench = (name, untilNs) => `\`timescale 1ns/1fs
module tb;
	reg clk = 0, reset = 1;
	wire hsync, vsync;
	wire [3:0] r, g, b;
	wire [13:0] pins = {hsync, vsync, r, g, b};
	${name} dut (clk, reset, hsync, vsync, r, g, b);
	${name === 'fill' ? '' : 'always #5 clk = !clk;'}
	initial begin $monitor("%f %0d", $realtime, pins); #100 reset = 0; #${untilNs - 100} $finish; end
endmodule
${MMCM}`;

/** The pins' changes as "clock:value", counting clocks from the first fall of hsync. */
function byClock(changes, clockNs) {
	const [originNs] = changes.find(([, pins]) => pins < 1 << 13);
	return changes
		.filter(([ns, pins], index) => ns >= originNs && pins !== changes[index - 1][1])
		.map(([ns, pins]) => `${Math.round((ns - originNs) / clockNs)}:${pins}`);
}

function fromVcd(args, untilNs, cwd) {
	expect(bee(['capture', ...args, '-o', 'a.vcd', '--until', `${untilNs}ns`], {cwd}).status).toBe(0);
	const text = readFileSync(join(cwd, 'a.vcd'), 'utf8');
	const names = [/hsync$/, /vsync$/, /^(vga_r|RED)$/, /^(vga_g|GREEN)$/, /^(vga_b|BLUE)$/];
	const wires = Object.entries(changesIn(text, (name) => names.some((pattern) => pattern.test(name))));
	const events = names.flatMap((pattern, index) =>
		wires.find(([name]) => pattern.test(name))[1].map(([ns, value]) => ({ns, index, value})),
	);
	const levels = [];
	const changes = new Map();
	for (const {ns, index, value} of events.sort((a, b) => a.ns - b.ns)) {
		levels[index] = value << [13, 12, 8, 4, 0][index];
		changes.set(
			ns,
			levels.reduce((a, b) => a | b),
		);
	}
	return [...changes];
}

test.each([
	['fill', 1e3 / 25.2, 17_003_000],
	['palette', 10, 17_503_000],
	['testcard', 10, 25_503_000],
])('%s: the model, the compiled Verilog and Icarus agree on the pins, clock for clock', (name, clockNs, untilNs) => {
	const cwd = scratch({'tb.v': bench(name, untilNs)});
	cpSync(`examples/${name}`, join(cwd, 'design'), {recursive: true});
	const output = execSync('iverilog -s tb -o ../tb ../tb.v *.v && vvp -n ../tb', {
		cwd: join(cwd, 'design'),
		encoding: 'utf8',
		maxBuffer: 2 ** 28,
	});
	const icarus = byClock(
		[...output.matchAll(/^ *([\d.]+) (\d+)$/gm)].map((match) => match.slice(1).map(Number)),
		clockNs,
	);
	expect(icarus.length).toBeGreaterThan(2000);
	for (const args of [[name], [`design/${name}.v`]]) {
		const ours = byClock(fromVcd(args, untilNs, cwd), clockNs);
		expect([ours.length, ours.findIndex((change, index) => change !== icarus[index])]).toEqual([icarus.length, -1]);
	}
});

const GAME = readdirSync('examples/invaders').filter((name) => name.endsWith('.v'));

test("the game passes Verilator's lint", () => {
	const {status, stderr} = spawnSync('verilator', ['--lint-only', '-Wall', '--top-module', 'invaders', ...GAME], {
		cwd: 'examples/invaders',
		encoding: 'utf8',
	});
	expect({status, stderr}).toEqual({status: 0, stderr: ''});
});

test("the game passes Yosys's synth_xilinx, with no latch", async () => {
	const files = Object.fromEntries(GAME.map((name) => [name, readFileSync(`examples/invaders/${name}`, 'utf8')]));
	const script = `read_verilog ${GAME.join(' ')}; synth_xilinx -flatten -top invaders; check -assert; tee -o stat.txt stat`;
	const written = await runYosys(['-q', '-p', script], files, {stdout: null, stderr: null});
	expect(written['stat.txt']).toMatch(/FDRE[\s\S]*LUT6/);
	expect(written['stat.txt']).not.toMatch(/LD[CP]E/);
});

import {execSync} from 'node:child_process';
import {statSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {bee, capture, check, scratch, wrongPixels} from '../support/cli.ts';

// Both benches draw this, with 3, 3 and 2 bits a channel.
const widen3 = (bits) => (bits << 5) | (bits << 2) | (bits >> 1);
const expected = (x, y) => (widen3((x >> 2) & 7) << 16) | (widen3((y >> 1) & 7) << 8) | (((x + y) & 3) * 0x55);

const VERILOG = `\`timescale 1ns/1ps
module tb;
  reg clk = 0, hsync, vsync;
  reg [2:0] red, green;
  reg [1:0] blue;
  reg [9:0] x = 0, y = 0;
  integer log;
  always #19.861 clk = !clk;
  always @(posedge clk) begin
    x <= x == 799 ? 0 : x + 1;
    if (x == 799) y <= y == 524 ? 0 : y + 1;
    hsync <= !(x >= 656 && x < 752);
    vsync <= !(y >= 490 && y < 492);
    {red, green, blue} <= x < 640 && y < 480 ? {x[4:2], y[3:1], x[1:0] + y[1:0]} : 0;
    $fdisplay(log, "%0d ns: %b %b %b %b %b", $time, hsync, vsync, red, green, blue);
  end
  initial begin
    log = $fopen("tb.log");
    $dumpfile("tb.vcd");
    $dumpvars;
    #20_000_000 $finish;
  end
endmodule`;

const VHDL = `library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;
entity tb is end;
architecture bench of tb is
  signal clk : std_logic := '0';
  signal Hsync, Vsync : std_logic;
  signal vgaRed, vgaGreen : std_logic_vector(2 downto 0);
  signal vgaBlue : std_logic_vector(1 downto 0);
begin
  clk <= not clk after 19.861 ns;
  process (clk)
    variable x, y : natural := 0;
    function bits(value, width : natural; lit : boolean) return std_logic_vector is
    begin
      return std_logic_vector(to_unsigned((value mod 2 ** width) * boolean'pos(lit), width));
    end;
  begin
    if rising_edge(clk) then
      Hsync <= '0' when x >= 656 and x < 752 else '1';
      Vsync <= '0' when y >= 490 and y < 492 else '1';
      vgaRed <= bits(x / 4, 3, x < 640 and y < 480);
      vgaGreen <= bits(y / 2, 3, x < 640 and y < 480);
      vgaBlue <= bits(x + y, 2, x < 640 and y < 480);
      x := (x + 1) mod 800;
      if x = 0 then y := (y + 1) mod 525; end if;
    end if;
  end process;
end;`;

test('20 ms in Icarus gives a pixel-exact picture, as a VCD and as a text log', () => {
	const cwd = scratch({'tb.v': VERILOG});
	execSync('iverilog -o tb tb.v && vvp tb', {cwd});
	for (const trace of ['tb.vcd', 'tb.log']) {
		expect(wrongPixels(capture([trace], {cwd}), expected)).toBe(0);
		expect(check([trace], {cwd}).ids).toEqual(['short-trace']);
	}
});

test('34 ms in GHDL gives a pixel-exact picture and no finding', () => {
	const cwd = scratch({'tb.vhd': VHDL});
	execSync('ghdl -a --std=08 tb.vhd && ghdl -r --std=08 tb --stop-time=34ms --vcd=tb.vcd', {cwd});
	expect(wrongPixels(capture(['tb.vcd'], {cwd}), expected)).toBe(0);
	expect(check(['tb.vcd'], {cwd})).toMatchObject({ids: [], vertical: {total: 525}});
});

test("GTKWave's tools read a written VCD and give its times back", () => {
	const cwd = scratch();
	bee(['capture', '-o', 'a.vcd', '--until', '40us'], {cwd});
	expect(execSync('vcd2fst a.vcd a.fst && fst2vcd a.fst', {cwd, encoding: 'utf8'})).toMatch(
		/clk_pix_locked[\s\S]*#8792500\n[\s\S]*#34755872\n/,
	);
	expect(statSync(join(cwd, 'a.fst')).size).toBeGreaterThan(0);
	expect(bee(['check', 'a.fst'], {cwd}).stderr).toContain('fst2vcd');
});

// Every pixel differs from its neighbour and from the last frame: the most work for a monitor.
module plasma (input clk, output hsync, output vsync, output reg [11:0] rgb = 0);
    wire [9:0] x, y;
    wire de;
    timing timing (clk, 1'b1, x, y, hsync, vsync, de);

    reg [7:0] t = 0;
    always @(posedge clk) if (x == 0 && y == 480) t <= t + 1;

    function [6:0] wave(input [7:0] phase);
        wave = phase[7] ? ~phase[6:0] : phase[6:0];
    endfunction
    wire [7:0] sum = wave(x[7:0] + t) + wave(y[7:0] - 2 * t) + wave(x[8:1] + y[8:1] + 3 * t);
    wire [6:0] r = wave(sum), g = wave(sum + 85), b = wave(sum + 170);
    always @(posedge clk) rgb <= de ? {r[6:3], g[6:3], b[6:4], x[0] ^ y[0]} : 0;
endmodule

// 640x480 timing at 25 MHz, counted in cells of 8x8 pixels: a cell lasts 32 clocks of 100 MHz.
module raster (
    input  wire       clk,
    output wire       step,     // the last clock of each cell
    output wire       frame,    // one step, as vertical blanking starts
    output reg  [6:0] x = 0,    // 0 to 79 while visible
    output wire [5:0] y,        // 0 to 59 while visible
    output wire       visible,
    output wire       hsync,
    output wire       vsync
);
    reg [4:0] clocks = 0;
    reg [9:0] line = 0;

    always @(posedge clk) begin
        clocks <= clocks + 1;
        if (step) x <= x == 99 ? 0 : x + 1;
        if (step && x == 99) line <= line == 524 ? 0 : line + 1;
    end

    assign step    = clocks == 31;
    assign frame   = x == 0 && line == 480;
    assign y       = line[8:3];
    assign visible = x < 80 && line < 480;
    assign hsync   = !(x >= 82 && x < 94);
    assign vsync   = !(line >= 490 && line < 492);
endmodule

// A 320x240 frame buffer behind a palette, into which random rectangles are drawn on every clock.
module framebuffer (input clk, output hsync, output vsync, output reg [11:0] rgb = 0);
    wire [9:0] x, y;
    wire de;
    timing timing (clk, 1'b1, x, y, hsync, vsync, de);

    reg [3:0] pixels [0:76799];
    reg [11:0] palette [0:15];
    integer i;
    initial for (i = 0; i < 16; i = i + 1) palette[i] = i * 12'h135;

    reg [23:0] noise = 1;
    reg [4:0] column = 0, row = 0;
    always @(posedge clk) begin
        pixels[(noise[7:1] + row + 40) * 320 + noise[15:8] + column + 16] <= noise[19:16];
        {row, column} <= {row, column} + 1;
        if (&{row, column}) noise <= noise * 24'd1664525 + 24'd12345;
    end

    reg [3:0] index = 0;
    reg shown = 0;
    always @(posedge clk) begin
        if (de) index <= pixels[y[9:1] * 320 + x[9:1]];
        shown <= de;
        rgb <= shown ? palette[index] : 0;
    end
endmodule

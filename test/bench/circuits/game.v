// A game's worth of logic: sprites that each have a ROM, move, bounce and collide, and a score in decimal.
`ifndef SPRITES
`define SPRITES 16
`endif

module sprite #(parameter N = 0) (input clk, input [9:0] x, y, input crowded, output reg [3:0] ink = 0, output reg [7:0] hits = 0);
    reg [3:0] rom [0:255];
    integer i;
    initial for (i = 0; i < 256; i = i + 1) rom[i] = (i % 16 - 8) ** 2 + (i / 16 - 8) ** 2 < 56 ? 1 + (i / 64 + N) % 15 : 0;

    reg [9:0] left = 20 + N * 97 % 560, top = 20 + N * 61 % 400;
    reg right = N % 2, down = N / 2 % 2, hit = 0;
    reg [3:0] stunned = 0;
    wire [9:0] dx = x - left, dy = y - top;
    always @(posedge clk) begin
        ink <= x >= left && x < left + 32 && y >= top && y < top + 32 && !stunned[0] ? rom[{dy[4:1], dx[4:1]}] : 0;
        if (ink != 0 && crowded) hit <= 1;
        if (x == 0 && y == 480) begin
            left <= right ? left + 1 + N % 3 : left - 1 - N % 3;
            top <= down ? top + 1 + N % 2 : top - 1 - N % 2;
            if (left < 8) right <= 1;
            else if (left > 600) right <= 0;
            else if (hit && stunned == 0) right <= !right;
            if (top < 8) down <= 1;
            else if (top > 440) down <= 0;
            if (stunned != 0) stunned <= stunned - 1;
            else if (hit) begin
                stunned <= 15;
                hits <= hits + 1;
            end
            hit <= 0;
        end
    end
endmodule

module game (input clk, output hsync, output vsync, output reg [11:0] rgb = 0);
    wire [9:0] x, y;
    wire de;
    timing timing (clk, 1'b1, x, y, hsync, vsync, de);

    wire [4*`SPRITES-1:0] inks;
    wire [8*`SPRITES-1:0] hits;
    reg [3:0] ink;
    reg [13:0] score;
    reg crowded;
    genvar n;
    for (n = 0; n < `SPRITES; n = n + 1) begin : sprites
        sprite #(n) sprite (clk, x, y, crowded, inks[4*n +: 4], hits[8*n +: 8]);
    end

    integer i;
    always @* begin
        {ink, crowded, score} = 0;
        for (i = 0; i < `SPRITES; i = i + 1) begin
            if (inks[4*i +: 4] != 0 && ink != 0) crowded = 1;
            if (inks[4*i +: 4] != 0) ink = inks[4*i +: 4];
            score = score + hits[8*i +: 8];
        end
    end

    wire [3:0] digit = y[4:3] == 0 ? score / 100 % 10 : y[4:3] == 1 ? score / 10 % 10 : score % 10;
    always @(posedge clk) rgb <= !de ? 0 : y < 24 && x[9:4] < digit ? 12'hFFF : ink != 0 ? ink * 12'h135 + 12'h420 : 12'h001;
endmodule

// One colour from a palette, all at 100 MHz, as in the first edition of Bee Invaders Tutorial 1. Its quirks
// are kept: the counters wrap one count late, and the strobe's assignments win over reset.
module palette (
    input  wire       clk_100m,
    input  wire       reset,      // active high
    output wire       vga_hsync,
    output wire       vga_vsync,
    output reg  [3:0] vga_r = 0,
    output reg  [3:0] vga_g = 0,
    output reg  [3:0] vga_b = 0
);
    // A fractional divider: the carry is high for one clock in four.
    reg [15:0] counter1 = 0;
    reg        pix_clk = 0;
    always @(posedge clk_100m) {pix_clk, counter1} <= counter1 + 17'h04000;

    // A line and a frame each start with their front porch.
    reg [9:0] H_SCAN = 0, V_SCAN = 0;
    always @(posedge clk_100m) begin
        if (reset) {H_SCAN, V_SCAN} <= 0;
        if (pix_clk) begin
            H_SCAN <= H_SCAN == 800 ? 0 : H_SCAN + 1;
            if (H_SCAN == 800) V_SCAN <= V_SCAN + 1;
            if (V_SCAN == 525) V_SCAN <= 0;
        end
    end

    wire active = H_SCAN >= 160 && V_SCAN >= 45;
    assign vga_hsync = !(H_SCAN >= 16 && H_SCAN < 112);
    assign vga_vsync = !(V_SCAN >= 10 && V_SCAN < 12);

    reg [7:0] colours [0:191];  // red, green, blue for each of 64
    initial $readmemh("palette.mem", colours);

    reg [7:0] COL = 0, colourR = 0, colourG = 0, colourB = 0;
    always @(posedge clk_100m) begin
        COL <= 25;
        if (active) {colourR, colourG, colourB} <= {colours[3 * COL], colours[3 * COL + 1], colours[3 * COL + 2]};
        {vga_r, vga_g, vga_b} <= active ? {colourR[7:4], colourG[7:4], colourB[7:4]} : 12'h000;
    end
endmodule

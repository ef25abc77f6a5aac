// One colour at 640x480, as in Bee Invaders Tutorial 1. Its quirks are kept: the syncs come one count
// early and the colour one clock late, so a monitor has to shift the picture.
module fill (
    input  wire       clk_100m,
    input  wire       reset,      // active high
    output wire       vga_hsync,
    output wire       vga_vsync,
    output reg  [3:0] vga_r = 0,
    output reg  [3:0] vga_g = 0,
    output reg  [3:0] vga_b = 0
);
    wire clk_pix, clk_pix_locked;
    pixel_clock clock (.clk_100m(clk_100m), .reset(reset), .clk_pix(clk_pix), .locked(clk_pix_locked));

    reg [9:0] sx = 0, sy = 0;
    always @(posedge clk_pix)
        if (!clk_pix_locked) begin
            sx <= 0;
            sy <= 0;
        end else if (sx == 799) begin
            sx <= 0;
            sy <= sy == 524 ? 0 : sy + 1;
        end else sx <= sx + 1;

    wire de = sx <= 639 && sy <= 479;
    assign vga_hsync = !(sx >= 655 && sx < 751);
    assign vga_vsync = !(sy >= 489 && sy < 491);

    always @(posedge clk_pix) {vga_r, vga_g, vga_b} <= de ? 12'hDA5 : 12'h000;
endmodule

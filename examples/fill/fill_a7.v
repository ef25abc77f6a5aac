// The top module for the Arty A7 and the Nexys A7, whose reset button is low when pressed.
module fill_a7 (
    input  wire       clk_100m, reset_n,
    output wire       vga_hsync, vga_vsync,
    output wire [3:0] vga_r, vga_g, vga_b
);
    fill core (clk_100m, !reset_n, vga_hsync, vga_vsync, vga_r, vga_g, vga_b);
endmodule

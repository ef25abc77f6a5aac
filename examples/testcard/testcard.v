// The textbook 640x480 generator: 100 MHz divided by four, and two counters from the first visible pixel.
module testcard (
    input  wire       clk_100m,
    input  wire       reset,      // active high
    output wire       vga_hsync,
    output wire       vga_vsync,
    output wire [3:0] vga_r,
    output wire [3:0] vga_g,
    output wire [3:0] vga_b
);
    reg [1:0] divider = 0;
    reg [9:0] h_count = 0, v_count = 0;

    wire pix_en    = divider == 3;
    wire line_end  = pix_en && h_count == 799;
    wire frame_end = line_end && v_count == 524;

    always @(posedge clk_100m)
        if (reset) {divider, h_count, v_count} <= 0;
        else begin
            divider <= divider + 1;
            if (pix_en)   h_count <= line_end ? 0 : h_count + 1;
            if (line_end) v_count <= frame_end ? 0 : v_count + 1;
        end

    wire [11:0] colour;
    card card (.clk(clk_100m), .next_frame(frame_end && !reset), .x(h_count), .y(v_count), .colour(colour));

    assign vga_hsync = !(h_count >= 656 && h_count < 752);
    assign vga_vsync = !(v_count >= 490 && v_count < 492);
    assign {vga_r, vga_g, vga_b} = h_count < 640 && v_count < 480 ? colour : 12'h000;
endmodule

// A plain generator on the pixel clock: squares and a border.
module plain (input clk, output hsync, output vsync, output reg [11:0] rgb = 0);
    wire [9:0] x, y;
    wire de;
    timing timing (clk, 1'b1, x, y, hsync, vsync, de);
    always @(posedge clk)
        if (!de) rgb <= 0;
        else if (x < 8 || x >= 632 || y < 8 || y >= 472) rgb <= 12'hFFF;
        else rgb <= {x[8:5], y[8:5], {4{x[5] ^ y[5]}}};
endmodule

// 25.2 MHz from 100 MHz: divide by 5, multiply by 31.5, divide by 25.
module pixel_clock (
    input  wire clk_100m,
    input  wire reset,    // stops the clock and drops locked
    output wire clk_pix,
    output wire locked
);
    wire feedback, unbuffered;

    MMCME2_BASE #(
        .CLKIN1_PERIOD(10.0),
        .DIVCLK_DIVIDE(5),
        .CLKFBOUT_MULT_F(31.5),
        .CLKOUT0_DIVIDE_F(25.0)
    ) mmcm (
        .CLKIN1(clk_100m),
        .RST(reset),
        .PWRDWN(1'b0),
        .CLKFBOUT(feedback),
        .CLKFBIN(feedback),
        .CLKOUT0(unbuffered),
        .LOCKED(locked)
    );

    BUFG buffer (.I(unbuffered), .O(clk_pix));
endmodule

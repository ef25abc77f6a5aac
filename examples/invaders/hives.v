// Four hives of 8x5 cells. Whatever touches one takes a bite two cells wide.
// Artwork is indexed from the left, as it is read.
// verilator lint_off LITENDIAN
module hives (
    input  wire       clk,
    input  wire       step,
    input  wire       rebuild,
    input  wire [6:0] x,
    input  wire [5:0] y,
    input  wire       hit,
    output wire       on
);
    localparam [0:159] WHOLE = {
        {4{8'b00111100}},
        {4{8'b01111110}},
        {4{8'b11111111}},
        {4{8'b11111111}},
        {4{8'b11100111}}
    };

    reg  [159:0] bitten = 0;
    wire [6:0]   dx = x - 7'd12;
    wire [5:0]   dy = y - 6'd44;
    wire [7:0]   place = {dy[2:0], dx[5:4], dx[2:0]};
    assign on = dy < 5 && dx < 64 && !dx[3] && WHOLE[place] && !bitten[place];

    always @(posedge clk) if (step) begin
        if (rebuild) bitten <= 0;
        else if (hit) bitten[{place[7:1], 1'b0} +: 2] <= 2'b11;
    end
endmodule

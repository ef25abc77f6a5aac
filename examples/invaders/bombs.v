// Three bombs, which take turns to be dropped and fall a cell every third frame.
module bombs (
    input  wire       clk,
    input  wire       step,
    input  wire       clear,
    input  wire       move,      // once a frame while the game runs
    input  wire       can_drop,
    input  wire [6:0] muzzle_x,
    input  wire [5:0] muzzle_y,
    input  wire [6:0] x,
    input  wire [5:0] y,
    input  wire       stopped,   // a bomb under the beam has met a hive
    output wire       on
);
    reg [1:0] beat = 0, turn = 0;
    reg [5:0] reload = 0;
    wire      drop = reload == 0 && can_drop;

    always @(posedge clk) if (step) begin
        if (clear) reload <= 63;
        else if (move) begin
            beat <= beat == 2 ? 0 : beat + 1;
            if (drop) {reload, turn} <= {6'd45, turn == 2 ? 2'd0 : turn + 2'd1};
            else if (reload != 0) reload <= reload - 1;
        end
    end

    wire [2:0] here;
    assign on = |here;

    genvar i;
    generate
        for (i = 0; i < 3; i = i + 1) begin : bomb
            reg [6:0] bomb_x = 0;
            reg [5:0] bomb_y = 0;
            reg       falling = 0;
            assign here[i] = falling && x == bomb_x && (y == bomb_y || y == bomb_y + 6'd1);

            always @(posedge clk) if (step) begin
                if (clear || (stopped && here[i])) falling <= 0;
                else if (move && falling && beat == 0) {falling, bomb_y} <= {bomb_y < 57, bomb_y + 6'd1};
                else if (move && !falling && drop && turn == i) {falling, bomb_x, bomb_y} <= {1'b1, muzzle_x, muzzle_y};
            end
        end
    endgenerate
endmodule

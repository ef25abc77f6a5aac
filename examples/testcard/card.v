// The test card: the colour at each pixel, and a bee that moves once a frame.
module card (
    input  wire        clk,
    input  wire        next_frame,
    input  wire [9:0]  x,
    input  wire [9:0]  y,
    output reg  [11:0] colour
);
    reg [0:40] title [0:6];
    initial begin
        title[0] = 41'b111100_111110_111110_000000_100010_011100_01110;
        title[1] = 41'b100010_100000_100000_000000_100010_100010_10001;
        title[2] = 41'b100010_100000_100000_000000_100010_100000_10001;
        title[3] = 41'b111100_111100_111100_011100_100010_101110_11111;
        title[4] = 41'b100010_100000_100000_000000_100010_100010_10001;
        title[5] = 41'b100010_100000_100000_000000_010100_100010_10001;
        title[6] = 41'b111100_111110_111110_000000_001000_011100_10001;
    end

    reg [0:40] caption [0:6];
    initial begin
        caption[0] = 41'b011100_100100_011100_000000_100100_011100_01110;
        caption[1] = 41'b100000_100100_100010_000000_100100_100010_10001;
        caption[2] = 41'b100000_100100_100110_100010_100100_100010_10011;
        caption[3] = 41'b111100_111110_101010_010100_111110_011100_10101;
        caption[4] = 41'b100010_000100_110010_001000_000100_100010_11001;
        caption[5] = 41'b100010_000100_100010_010100_000100_100010_10001;
        caption[6] = 41'b011100_000100_011100_100010_000100_011100_01110;
    end

    reg [1:8*16] bee [0:9];
    initial begin
        bee[0] = "....WWW..WW.....";
        bee[1] = "...WwwwWWwwW..K.";
        bee[2] = "...WwwwwWwwW.K..";
        bee[3] = "....WWwwWWW..K..";
        bee[4] = "...YYKKYYKKYYY..";
        bee[5] = "..YYYKKYYKKYYYY.";
        bee[6] = ".KYYYKKYYKKYYKYY";
        bee[7] = "KKYYYKKYYKKYYYYY";
        bee[8] = "..yyyKKyyKKyyyy.";
        bee[9] = "...yyKKyyKKyyy..";
    end

    reg [9:0] bee_x = 104, bee_y = 240;
    reg       rightward = 1, downward = 1;
    wire      go_right = rightward ^ (bee_x <= 64 || bee_x >= 448);
    wire      go_down  = downward ^ (bee_y <= 224 || bee_y >= 272);
    always @(posedge clk)
        if (next_frame) begin
            {rightward, downward} <= {go_right, go_down};
            bee_x <= go_right ? bee_x + 2 : bee_x - 2;
            bee_y <= go_down ? bee_y + 1 : bee_y - 1;
        end

    wire [9:0] dx = x - bee_x, dy = y - bee_y;
    wire [3:0] bee_column = rightward ? dx[6:3] : ~dx[6:3];
    wire [7:0] ink = dx < 128 && dy < 80 ? bee[dy[6:3]][1 + 8 * bee_column +: 8] : ".";

    wire [9:0] across = x - 64;
    wire [2:0] bar = ~across[8:6];
    wire [3:0] level = across[8:5];
    wire [9:0] from_side = x < 320 ? x : 639 - x, from_end = y < 240 ? y : 479 - y;

    always @*
        if (from_side < 16 || from_end < 16)      colour = from_side[5] ^ from_end[5] ? 12'h111 : 12'hFFF;
        else if (from_side < 64 || from_end < 32) colour = x[4:0] == 0 || y[4:0] == 0 ? 12'h888 : 12'h334;
        else if (y >= 40 && y < 110 && x >= 74 && x < 566)
            colour = title[(y - 40) / 10][(x - 74) / 12] ? 12'hFC2 : 12'h000;
        else if (y >= 116 && y < 123 && x >= 299 && x < 340)
            colour = caption[y - 116][x - 299] ? 12'hFFF : 12'h000;
        else if (y < 128) colour = 12'h000;
        else if (y < 224) colour = {{4{bar[1]}}, {4{bar[2]}}, {4{bar[0]}}};
        else if (y < 352)
            case (ink)
                "W":     colour = 12'hFFF;
                "w":     colour = 12'hCEF;
                "Y":     colour = 12'hFD0;
                "y":     colour = 12'hFA0;
                "K":     colour = 12'h210;
                default: colour = 12'h588;
            endcase
        else if (y < 376) colour = {level, level, level};
        else if (y < 400) colour = {level, 8'h00};
        else if (y < 424) colour = {4'h0, level, 4'h0};
        else              colour = {8'h00, level};
endmodule

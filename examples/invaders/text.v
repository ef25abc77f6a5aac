// The status line and the banner: 10 characters a line, each 6x7 cells.
// The status is the score, the wave and the lives.
// Artwork is indexed from the left, as it is read.
// verilator lint_off LITENDIAN
module text (
    input  wire [6:0]  x,
    input  wire [5:0]  y,
    input  wire [15:0] score,
    input  wire [3:0]  wave,
    input  wire [1:0]  lives,
    input  wire        invite,
    input  wire        over,
    output wire        on,
    output wire        banner  // the strip behind a message, which hides the game
);
    function [7:0] digit(input [3:0] value);
        digit = {4'h3, value};
    endfunction

    wire [1:8*10] status = {
        digit(score[15:12]), digit(score[11:8]), digit(score[7:4]), digit(score[3:0]), "0 ", digit(wave),
        lives > 2 ? "*" : " ", lives > 1 ? "*" : " ", lives > 0 ? "*" : " "
    };
    wire [1:8*10] message = over ? "GAME  OVER" : "PRESS FIRE";

    assign banner = (invite || over) && y >= 34 && y < 43;
    wire [5:0] dy = y - (banner ? 6'd35 : 6'd0);
    wire [7:0] letter = banner ? message[1 + 8 * x[6:3] +: 8] : status[1 + 8 * x[6:3] +: 8];

    // The second and fourth rows of a glyph are doubled, like all its columns, to keep its holes open.
    wire [2:0] row = dy < 2 ? dy[2:0] : dy < 5 ? dy[2:0] - 3'd1 : dy[2:0] - 3'd2;
    wire [2:0] dx = x[2:0] - 3'd1;

    // One octal digit is one row.
    reg [0:14] glyph;
    always @*
        case (letter)
            "0", "O": glyph = 15'o75557;
            "1":      glyph = 15'o26227;
            "2":      glyph = 15'o71747;
            "3":      glyph = 15'o71717;
            "4":      glyph = 15'o55711;
            "5", "S": glyph = 15'o74717;
            "6":      glyph = 15'o74757;
            "7":      glyph = 15'o71111;
            "8":      glyph = 15'o75757;
            "9":      glyph = 15'o75717;
            "A":      glyph = 15'o25755;
            "E":      glyph = 15'o74647;
            "F":      glyph = 15'o74644;
            "G":      glyph = 15'o74557;
            "I":      glyph = 15'o72227;
            "M":      glyph = 15'o57755;
            "P":      glyph = 15'o75744;
            "R":      glyph = 15'o65655;
            "V":      glyph = 15'o55552;
            "*":      glyph = 15'o00572;
            default:  glyph = 15'o00000;
        endcase

    assign on = dy < 7 && dx < 6 && glyph[4'd3 * row + {2'd0, dx[2:1]}];
endmodule

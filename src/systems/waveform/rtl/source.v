// Sends packets of 2 to 9 flits: one in four across the middle of the mesh, and the others to random tiles.
// A flit's data is a count of the flits, and the sender's row and column.
module source #(
  parameter X = 0,
  parameter Y = 0,
  parameter COLS = 4,
  parameter ROWS = 4,
  parameter WIDTH = 16,
  parameter SEED = 1,
  parameter PAUSE = 20,  // It waits for fewer cycles than this between packets.
  parameter REACH = 15   // The most columns, and the most rows, between it and a destination.
) (
  input              clk,
  input              rst,
  input              enable,
  input              abort,    // A bug: it stops for good in the middle of a packet.
  output             out_valid,
  input              out_ready,
  output [WIDTH-1:0] out_data,
  output             out_last,
  output reg [  7:0] out_dest
);
  localparam [3:0] COL = X, ROW = Y;

  reg [3:0] left;
  reg [WIDTH-9:0] count;
  reg [15:0] pause;
  reg [31:0] random;
  reg aborted;

  function automatic [31:0] scramble(input [31:0] value);
    scramble = (value ^ (value >> 15)) * 32'h2c1b3c6d + 1;
  endfunction

  function automatic [3:0] pick(input integer here, input integer size, input [7:0] dice, input across);
    integer low, high, mirror;
    begin
      low = here > REACH ? here - REACH : 0;
      high = here + REACH < size ? here + REACH : size - 1;
      mirror = size - 1 - here;
      pick = !across ? low + dice % (high - low + 1) : mirror < low ? low : mirror > high ? high : mirror;
    end
  endfunction

  wire across = random[12:11] == 0;
  wire [7:0] target = {pick(Y, ROWS, random[31:24], across), pick(X, COLS, random[23:16], across)};

  assign out_valid = left != 0 && !aborted;
  assign out_last  = left == 1;
  assign out_data  = {count, ROW, COL};

  always @(posedge clk)
    if (rst) begin
      left <= 0;
      count <= 0;
      pause <= 0;
      aborted <= 0;
      random <= scramble(scramble(SEED * 256 + {ROW, COL}));
    end else if (left != 0) begin
      if (out_valid && out_ready) begin
        left <= left - 1'b1;
        aborted <= abort && !out_last;
        count <= count + 1'b1;
      end
    end else if (pause != 0) pause <= pause - 1'b1;
    else if (enable) begin
      random <= scramble(scramble(random));
      if (target != {ROW, COL}) begin
        out_dest <= target;
        left <= 2 + random[15:13];
        pause <= random[10:0] % PAUSE;
      end
    end
endmodule

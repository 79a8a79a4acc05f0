// A wormhole router with a queue at each input. Its ports are, from bit 0: local, west, north, east and south.
//
// A packet goes west, then north, then east, then south. That order allows three of the four turns of a
// clockwise loop. The fourth, from south to west, must never be made.
module router #(
  parameter X = 0,
  parameter Y = 0,
  parameter WIDTH = 16,
  parameter DEPTH = 2,
  parameter WRONG_TURN = 0  // A bug: it sends south before west.
) (
  input                clk,
  input                rst,
  input  [        4:0] in_valid,
  output [        4:0] in_ready,
  input  [5*WIDTH-1:0] in_data,
  input  [        4:0] in_last,
  input  [    5*8-1:0] in_dest,   // The row and the column, in four bits each.
  output [        4:0] out_valid,
  input  [        4:0] out_ready,
  output [5*WIDTH-1:0] out_data,
  output [        4:0] out_last,
  output [    5*8-1:0] out_dest
);
  localparam [2:0] LOCAL = 0, WEST = 1, NORTH = 2, EAST = 3, SOUTH = 4;
  localparam FLIT = 8 + 1 + WIDTH;

  function automatic [2:0] route(input [3:0] y, input [3:0] x);
    if (WRONG_TURN && x < X && y > Y) route = SOUTH;
    else if (x < X) route = WEST;
    else if (y < Y) route = NORTH;
    else if (x > X) route = EAST;
    else if (y > Y) route = SOUTH;
    else route = LOCAL;
  endfunction

  wire [4:0] waiting;
  wire [FLIT-1:0] front[0:4];
  wire [2:0] way[0:4];
  wire [4:0] grants[0:4];

  genvar i, o;
  for (i = 0; i < 5; i = i + 1) begin : inputs
    fifo #(.WIDTH(FLIT), .DEPTH(DEPTH)) queue (
      .clk(clk), .rst(rst),
      .in_valid(in_valid[i]), .in_ready(in_ready[i]),
      .in_data({in_dest[8*i+:8], in_last[i], in_data[WIDTH*i+:WIDTH]}),
      .out_valid(waiting[i]), .out_ready(waiting[i] && grants[way[i]][i] && out_ready[way[i]]), .out_data(front[i])
    );
    assign way[i] = route(front[i][FLIT-1-:4], front[i][FLIT-5-:4]);
  end

  for (o = 0; o < 5; o = o + 1) begin : outputs
    wire [4:0] grant = grants[o];
    arbiter arbiter (
      .clk(clk), .rst(rst),
      .request(waiting & {way[4] == o, way[3] == o, way[2] == o, way[1] == o, way[0] == o}),
      .done(out_valid[o] && out_ready[o] && out_last[o]), .grant(grants[o])
    );
    assign out_valid[o] = |(grant & waiting);
    assign {out_dest[8*o+:8], out_last[o], out_data[WIDTH*o+:WIDTH]} = !out_valid[o] ? 0 :
        grant[0] ? front[0] : grant[1] ? front[1] : grant[2] ? front[2] : grant[3] ? front[3] : front[4];
  end
endmodule

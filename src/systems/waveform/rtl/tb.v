// A mesh of up to 16 by 16 tiles, each with a router, a source and a sink. Tile 0 is in the north-west corner.
`timescale 1ns / 1ns
module tb;
  parameter COLS = 4, ROWS = 4;
  parameter WIDTH = 16;  // Bits of data in a flit, at least 16.
  parameter DEPTH = 2;  // Flits in a router's queue.
  parameter CYCLES = 1000;  // For which the sources start packets.
  parameter PAUSE = 20, REACH = 15;  // See the source.
  parameter SEED = 1;
  parameter TIMEOUT = 160;  // The watchdog's, in cycles.

  // Each of these names a tile, by its row times COLS plus its column.
  parameter WRONG_TURN = -1;  // Its router sends south before west.
  parameter BUSY_SINK = -1;  // Its sink takes nothing from cycle FROM until cycle UNTIL.
  parameter ABORTED_SOURCE = -1;  // Its source gives up at cycle FROM.
  parameter LEAKY_BRIDGE = -1;  // Its link to the east is a bridge that loses credits.
  parameter FROM = 60, UNTIL = 1 << 30;

  localparam TILES = COLS * ROWS;
  localparam LOCAL = 0, WEST = 1, NORTH = 2, EAST = 3, SOUTH = 4;

  reg clk = 0;
  always #5 clk = !clk;

  integer cycle = 0;
  always @(posedge clk) cycle <= cycle + 1;
  wire rst = cycle < 2;

  initial begin
    $dumpfile("dump.vcd");
    $dumpvars(0, tb);
  end

  // Unlike a kill, $finish leaves a whole dump.
  wire [TILES-1:0] timed_out, active;
  always @(posedge clk)
    if (timed_out != 0) begin
      $display("Timed out in cycle %0d.", cycle);
      $finish;
    end else if (cycle > CYCLES && active == 0) begin
      $display("Drained in cycle %0d.", cycle);
      $finish;
    end

  genvar x, y, port;
  for (y = 0; y < ROWS; y = y + 1) begin : row
    for (x = 0; x < COLS; x = x + 1) begin : col
      localparam TILE = y * COLS + x;
      wire [4:0] in_valid, in_ready, in_last, out_valid, out_ready, out_last;
      wire [5*WIDTH-1:0] in_data, out_data;
      wire [5*8-1:0] in_dest, out_dest;

      router #(.X(x), .Y(y), .WIDTH(WIDTH), .DEPTH(DEPTH), .WRONG_TURN(TILE == WRONG_TURN)) router (
        .clk(clk), .rst(rst),
        .in_valid(in_valid), .in_ready(in_ready), .in_data(in_data), .in_last(in_last), .in_dest(in_dest),
        .out_valid(out_valid), .out_ready(out_ready), .out_data(out_data), .out_last(out_last), .out_dest(out_dest)
      );
      source #(
        .X(x), .Y(y), .COLS(COLS), .ROWS(ROWS), .WIDTH(WIDTH), .PAUSE(PAUSE), .REACH(REACH), .SEED(SEED)
      ) source (
        .clk(clk), .rst(rst), .enable(cycle < CYCLES), .abort(TILE == ABORTED_SOURCE && cycle >= FROM),
        .out_valid(in_valid[LOCAL]), .out_ready(in_ready[LOCAL]), .out_data(in_data[0+:WIDTH]),
        .out_last(in_last[LOCAL]), .out_dest(in_dest[0+:8])
      );
      sink #(.WIDTH(WIDTH)) sink (
        .clk(clk), .rst(rst), .busy(TILE == BUSY_SINK && cycle >= FROM && cycle < UNTIL),
        .in_valid(out_valid[LOCAL]), .in_ready(out_ready[LOCAL]), .in_data(out_data[0+:WIDTH]),
        .in_last(out_last[LOCAL]), .in_dest(out_dest[0+:8])
      );

      // The watchdog looks at each source, so it also sees a hang that leaves other tiles running.
      integer refused = 0;
      always @(posedge clk) refused <= !rst && in_valid[LOCAL] && !in_ready[LOCAL] ? refused + 1 : 0;
      assign timed_out[TILE] = refused > TIMEOUT;
      assign active[TILE] = in_valid != 0 || out_valid != 0;

      // Each input is wired to the neighbour's facing output.
      for (port = WEST; port <= SOUTH; port = port + 1) begin : side
        localparam integer NX = x + (port == EAST ? 1 : port == WEST ? -1 : 0);
        localparam integer NY = y + (port == SOUTH ? 1 : port == NORTH ? -1 : 0);
        localparam FACING = port > NORTH ? port - 2 : port + 2;
        if (NX < 0 || NX == COLS || NY < 0 || NY == ROWS) begin : border
          assign {in_valid[port], in_dest[8*port+:8], in_last[port], in_data[WIDTH*port+:WIDTH]} = 0;
          assign out_ready[port] = 0;
        end else if (port == WEST && NY * COLS + NX == LEAKY_BRIDGE) begin : bridge
          wire valid, credit, last;
          wire [WIDTH-1:0] data;
          wire [7:0] dest;
          bridge_tx #(.WIDTH(WIDTH)) tx (
            .clk(clk), .rst(rst),
            .in_valid(row[NY].col[NX].out_valid[FACING]), .in_ready(row[NY].col[NX].out_ready[FACING]),
            .in_data(row[NY].col[NX].out_data[WIDTH*FACING+:WIDTH]), .in_last(row[NY].col[NX].out_last[FACING]),
            .in_dest(row[NY].col[NX].out_dest[8*FACING+:8]),
            .out_valid(valid), .out_credit(credit), .out_data(data), .out_last(last), .out_dest(dest)
          );
          bridge_rx #(.WIDTH(WIDTH), .LEAKS(1)) rx (
            .clk(clk), .rst(rst),
            .in_valid(valid), .in_credit(credit), .in_data(data), .in_last(last), .in_dest(dest),
            .out_valid(in_valid[port]), .out_ready(in_ready[port]), .out_data(in_data[WIDTH*port+:WIDTH]),
            .out_last(in_last[port]), .out_dest(in_dest[8*port+:8])
          );
        end else begin : link
          assign in_valid[port] = row[NY].col[NX].out_valid[FACING];
          assign in_data[WIDTH*port+:WIDTH] = row[NY].col[NX].out_data[WIDTH*FACING+:WIDTH];
          assign in_last[port] = row[NY].col[NX].out_last[FACING];
          assign in_dest[8*port+:8] = row[NY].col[NX].out_dest[8*FACING+:8];
          assign row[NY].col[NX].out_ready[FACING] = in_ready[port];
        end
      end
    end
  end
endmodule

// A queue between two valid/ready handshakes. DEPTH is a power of two, and at least 2.
module fifo #(
  parameter WIDTH = 8,
  parameter DEPTH = 2
) (
  input              clk,
  input              rst,
  input              in_valid,
  output             in_ready,
  input  [WIDTH-1:0] in_data,
  output             out_valid,
  input              out_ready,
  output [WIDTH-1:0] out_data
);
  localparam BITS = $clog2(DEPTH);

  reg [WIDTH-1:0] slots[0:DEPTH-1];
  reg [BITS:0] head, tail;  // The extra bit tells full from empty.

  assign in_ready  = tail != {~head[BITS], head[BITS-1:0]};
  assign out_valid = tail != head;
  assign out_data  = slots[head[BITS-1:0]];

  always @(posedge clk)
    if (rst) begin
      head <= 0;
      tail <= 0;
    end else begin
      if (in_valid && in_ready) begin
        slots[tail[BITS-1:0]] <= in_data;
        tail <= tail + 1'b1;
      end
      if (out_valid && out_ready) head <= head + 1'b1;
    end
endmodule

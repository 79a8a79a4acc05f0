// Takes every flit unless it is busy, and counts the packets.
module sink #(
  parameter WIDTH = 16
) (
  input              clk,
  input              rst,
  input              busy,
  input              in_valid,
  output             in_ready,
  input  [WIDTH-1:0] in_data,
  input              in_last,
  input  [      7:0] in_dest
);
  reg [31:0] packets;
  assign in_ready = !busy;

  always @(posedge clk)
    if (rst) packets <= 0;
    else if (in_valid && in_ready && in_last) packets <= packets + 1;
endmodule

// The two ends of a wire too long for a ready signal. The sender spends a credit on each flit, and the receiver returns
// it when the flit has left its queue.
module bridge_tx #(
  parameter WIDTH = 16,
  parameter CREDITS = 4
) (
  input                  clk,
  input                  rst,
  input                  in_valid,
  output                 in_ready,
  input      [WIDTH-1:0] in_data,
  input                  in_last,
  input      [      7:0] in_dest,
  output reg             out_valid,
  input                  out_credit,
  output reg [WIDTH-1:0] out_data,
  output reg             out_last,
  output reg [      7:0] out_dest
);
  reg [$clog2(CREDITS):0] balance;
  wire spend = in_valid && in_ready;
  assign in_ready = balance != 0;

  always @(posedge clk) begin
    out_valid <= !rst && spend;
    if (spend) {out_dest, out_last, out_data} <= {in_dest, in_last, in_data};
    if (rst) balance <= CREDITS;
    else if (spend && !out_credit) balance <= balance - 1'b1;
    else if (out_credit && !spend) balance <= balance + 1'b1;
  end
endmodule

module bridge_rx #(
  parameter WIDTH = 16,
  parameter CREDITS = 4,
  parameter LEAKS = 0  // A bug: no credit goes back for a packet's last flit.
) (
  input                  clk,
  input                  rst,
  input                  in_valid,
  output reg             in_credit,
  input      [WIDTH-1:0] in_data,
  input                  in_last,
  input      [      7:0] in_dest,
  output                 out_valid,
  input                  out_ready,
  output     [WIDTH-1:0] out_data,
  output                 out_last,
  output     [      7:0] out_dest
);
  fifo #(.WIDTH(8 + 1 + WIDTH), .DEPTH(CREDITS)) queue (
    .clk(clk), .rst(rst),
    .in_valid(in_valid), .in_ready(), .in_data({in_dest, in_last, in_data}),
    .out_valid(out_valid), .out_ready(out_ready), .out_data({out_dest, out_last, out_data})
  );

  always @(posedge clk) in_credit <= !rst && out_valid && out_ready && !(LEAKS && out_last);
endmodule

// Round robin. A winner keeps its grant until its packet is done.
module arbiter #(
  parameter N = 5
) (
  input          clk,
  input          rst,
  input  [N-1:0] request,
  input          done,
  output [N-1:0] grant
);
  reg [N-1:0] winner;
  reg locked;

  function automatic [N-1:0] lowest(input [N-1:0] bits);
    lowest = bits & -bits;
  endfunction

  wire [N-1:0] later = request & -(winner << 1);
  assign grant = locked ? winner : lowest(later != 0 ? later : request);

  always @(posedge clk)
    if (rst) begin
      winner <= 0;
      locked <= 0;
    end else if (grant != 0) begin
      winner <= grant;
      locked <= !done;
    end
endmodule

// The insides of the random designs, with the monitors that print what truly happened.
//
// `offer`, `answer`, `taken`, `word`, `ending` and `target` hide the inner handshakes. Some designs rename them to
// valid, ready or credit, ready, data, last and dest. In a block a flit is {head, tail, destination, data}.
`define HEAD `W + 6
`define TAIL `W + 5
`define DEST `W +: 5
`define NEVER 1000000
// The fields of a head, from bit 0: destination (5), length (4), is a request (1), source (5) and hops (3).

module receiver #(
  parameter LINK = -1, SLOTS = 2, OWES = 0, CROSSES = 0, LEAK_AT = `NEVER
) (
  input link_clk, clk, rst,
  input i_offer, output i_answer, input [`W-1:0] i_word, input i_ending, input [4:0] i_target,
  output o_offer, input o_taken, output [`HEAD:0] o_word
);
  reg [`HEAD:0] slots[0:15];
  reg [3:0] put, get, put_seen, get_seen, left;
  reg head, freed, leaks;
  reg [4:0] bound;

  wire [3:0] used = put - (CROSSES ? get_seen : get);
  wire offered = i_offer === 1;
  wire comes = offered && (OWES || i_answer);
  wire tail = `FRAMING == "single" || (`FRAMING == "last" ? i_ending : head ? i_word[8:5] == 0 : left == 1);
  wire [`HEAD:0] flit = {head, tail, `SIDEBAND ? i_target : head ? i_word[4:0] : bound, i_word};

  assign i_answer = OWES ? freed : (SLOTS == 0 ? o_taken : used < SLOTS) && (offered || !`READY_WAITS);
  assign o_offer = SLOTS == 0 ? offered : get != (CROSSES ? put_seen : put);
  assign o_word = SLOTS == 0 ? flit : slots[get];

  always @(posedge link_clk)
    if (rst) {put, get_seen, head} <= 1;
    else begin
      if (CROSSES) get_seen <= get;
      if (comes) begin
        slots[put] <= flit;
        put <= put + 1;
        head <= tail;
        bound <= flit[`DEST];
        left <= head ? i_word[8:5] : left - 1;
      end
    end

  always @(posedge clk)
    if (rst) {get, put_seen, freed, leaks} <= 0;
    else begin
      if (CROSSES) put_seen <= put;
      if (o_offer && o_taken) get <= get + 1;
      if (o_offer && o_taken && $time > LEAK_AT) leaks <= !leaks;
      if (OWES) freed <= o_offer && o_taken && !leaks;
    end

  // The monitor. Icarus dumps no arrays, so its state stays out of the dump.
  integer moved[0:0], owed[0:0];
  reg [`W:0] refused[0:0];
  initial moved[0] = 0;
  always @(posedge link_clk)
    if (rst) {owed[0], refused[0]} = 0;
    else if (LINK >= 0) begin
      if (comes) {moved[0], bench.moved} = {$stime, $time};
      if ($time < `DUMP_END) begin
        if (comes) $display("transfer %0d %0d %0d %0d", $time, LINK, head, tail);
        if (OWES) owed[0] = owed[0] + comes - freed;
        if (comes && owed[0] > OWES) $display("credit-overdrawn %0d %0d", $time, LINK);
        if (i_offer === 1'bx) $display("unknown-control %0d %0d", $time, LINK);
        if (refused[0][`W] && !offered) $display("valid-dropped %0d %0d", $time, LINK);
        else if (refused[0][`W] && refused[0] != {1'b1, i_word}) $display("data-changed %0d %0d", $time, LINK);
        refused[0] = {offered && !comes, i_word};
      end
    end
  always @(bench.report) if (LINK >= 0) $display("moved %0d %0d", moved[0], LINK);
endmodule

module sender #(
  parameter LINK = -1, FUNDS = 0, STAGE = "wire"
) (
  input clk, rst,
  input i_offer, output i_taken, input [`TAIL:0] i_word,
  output o_offer, input o_answer, output [`W-1:0] o_word, output o_ending, output [4:0] o_target
);
  reg [`TAIL:0] first, second;
  reg [1:0] held;
  reg [3:0] balance;
  wire is_wire = !FUNDS && STAGE == "wire";
  wire comes = i_offer && i_taken, goes = held != 0 && (FUNDS || o_answer);

  assign i_taken = FUNDS ? balance != 0 : is_wire ? o_answer : STAGE == "skid" ? held < 2 : held == 0 || o_answer;
  assign o_offer = is_wire ? i_offer : held != 0;
  assign {o_ending, o_target, o_word} = is_wire ? i_word : first;

  always @(posedge clk)
    if (rst) {held, balance} <= FUNDS;
    else if (!is_wire) begin
      held <= held + comes - goes;
      if (FUNDS) balance <= balance - comes + o_answer;
      if (comes && held == goes) first <= i_word;
      else if (comes) second <= i_word;
      else if (goes && held == 2) first <= second;
    end

  integer since[0:0];
  always @(posedge clk)
    if (rst) since[0] = 0;
    else if ((FUNDS ? i_offer && !i_taken : o_offer && !o_answer) === 1) since[0] = since[0] ? since[0] : $time;
    else if (since[0]) begin
      if ($time - since[0] > 80) $display("cleared %0d %0d %0d", $time, LINK, since[0]);
      since[0] = 0;
    end
  always @(bench.report) if (since[0] && LINK >= 0) $display("blocked %0d %0d", since[0], LINK);
endmodule

// INS and OUTS give each port 16 bits: its link's number, and above that its credits. WAYS gives each destination 8.
module switch #(
  parameter NI = 1, NO = 1, INS = 0, OUTS = 0, WAYS = 0, SLOTS = 2, CROSSES = 0,
  parameter STOP_AT = `NEVER, LEAKY = -1, LEAK_AT = `NEVER
) (
  input link_clk, clk, rst,
  input [NI-1:0] i_offer, output [NI-1:0] i_answer, input [NI*`W-1:0] i_word, input [NI-1:0] i_ending,
  input [NI*5-1:0] i_target,
  output [NO-1:0] o_offer, input [NO-1:0] o_answer, output [NO*`W-1:0] o_word, output [NO-1:0] o_ending,
  output [NO*5-1:0] o_target
);
  wire [NI-1:0] waiting;
  wire [NO-1:0] locks;
  wire [`HEAD:0] front[0:NI-1];
  wire [NO-1:0] wants[0:NI-1], owns[0:NI-1], pops[0:NI-1];
  reg stopped = 0;
  initial #STOP_AT @(posedge clk) stopped <= 1;

  genvar i, o;
  for (i = 0; i < NI; i = i + 1) begin : inlet
    localparam LINK = INS[16*i+:12], OWES = INS[16*i+12+:4];
    receiver #(LINK, OWES ? OWES + 1 : SLOTS, OWES, CROSSES, LINK == LEAKY ? LEAK_AT : `NEVER) rx (
      link_clk, clk, rst, i_offer[i], i_answer[i], i_word[`W*i+:`W], i_ending[i], i_target[5*i+:5],
      waiting[i], pops[i] != 0, front[i]
    );
    wire [NO-1:0] allowed = waiting[i] ? WAYS[8*front[i][`DEST]+:NO] : 0;
    wire [NO-1:0] open = allowed & ~locks;
    assign wants[i] = owns[i] != 0 ? 0 : open & -open;

    always @(bench.report)
      for (int way = 0; way < NO; way++)
        if (waiting[i] && (owns[i] != 0 ? owns[i][way] : allowed[way]))
          $display("waits 0 %0d %0d", LINK, OUTS[16*way+:12]);
  end

  for (o = 0; o < NO; o = o + 1) begin : outlet
    reg locked, stalled;
    reg [2:0] owner;
    wire [7:0] bids;
    wire [7:0] later = bids & (8'hfe << owner);
    wire [7:0] first = later != 0 ? later & -later : bids & -bids;
    wire [2:0] chosen = locked ? owner : {|(first & 8'hf0), |(first & 8'hcc), |(first & 8'haa)};
    // A switch that stops still keeps to the handshake.
    wire sends = (locked ? waiting[owner] : bids != 0) && (!stopped || stalled);
    wire room;
    wire [`HEAD:0] flit = sends || !`IDLE_IS_ZERO ? front[chosen] : 0;
    wire [2:0] hops = flit[17:15] + (`COUNTS_HOPS && flit[`HEAD]);

    for (i = 0; i < 8; i = i + 1)
      if (i >= NI) assign bids[i] = 0;
      else assign {bids[i], owns[i][o], pops[i][o]} = {wants[i][o], locked && owner == i, sends && room && chosen == i};
    assign locks[o] = locked;
    sender #(OUTS[16*o+:12], OUTS[16*o+12+:4], `STAGE) tx (
      clk, rst, sends, room, {flit[`TAIL:18], hops, flit[14:0]},
      o_offer[o], o_answer[o], o_word[`W*o+:`W], o_ending[o], o_target[5*o+:5]
    );

    always @(posedge clk)
      if (rst) {locked, stalled, owner} <= 0;
      else if (sends) begin
        {locked, stalled, owner} <= {!(room && flit[`TAIL]), !room, chosen};
        if (room && flit[`HEAD] && $time < `DUMP_END)
          $display("turn %0d %0d %0d", $time, INS[16*chosen+:12], OUTS[16*o+:12]);
      end
  end
endmodule

// A source, a sink or both. With ROOM, it answers each request, and takes nothing in while it owes that many replies.
module endpoint #(
  parameter NODE = 0, SEED = 1, IN = -1, OWES = 0, SLOTS = 0, OUT = -1, FUNDS = 0, PEERS = 0,
  parameter LOAD = 0, LONGEST = 1, BUBBLES = 0, BUSY = 0, PAUSE = 0, NAP = 0, ROOM = 0, WINDOW = 0,
  parameter FAULT = "none", FAULT_AT = `NEVER
) (
  input link_clk, clk, rst,
  input i_offer, output i_answer, input [`W-1:0] i_word, input i_ending, input [4:0] i_target,
  output o_offer, input o_answer, output [`W-1:0] o_word, output o_ending, output [4:0] o_target
);
  integer seed[0:0], pause[0:0], left[0:0], asked[0:0], cycle[0:0];
  reg [`W-1:0] count[0:0];
  reg [`HEAD:0] flit;
  reg [5:0] asker, put, get;
  reg [4:0] askers[0:63];
  reg sends, awake, dead, glitch;
  wire waiting, room, offered;
  wire [`HEAD:0] front;
  wire [5:0] owed = put - get;
  wire is_full = ROOM && owed >= ROOM;
  wire [5:0] asking = front[`HEAD] ? front[14:9] : asker;

  receiver #(IN, OWES ? OWES + 1 : SLOTS, OWES, 0, FAULT == "lost-credits" ? FAULT_AT : `NEVER) rx (
    clk, clk, rst, i_offer, i_answer, i_word, i_ending, i_target, waiting, awake && !is_full, front
  );
  sender #(OUT, FUNDS + (FAULT == "credit-overdrawn"), FAULT_AT == `NEVER ? `STAGE : "wire") tx (
    clk, rst, sends && !(glitch && FAULT == "valid-dropped"), room, flit[`TAIL:0],
    offered, o_answer, o_word, o_ending, o_target
  );
  assign o_offer = glitch && FAULT == "unknown-control" && !offered ? 1'bx : offered;

  function automatic integer below(input integer bound);
    integer state;
    begin
      state = seed[0];
      below = ($random(state) >> 8) % bound;
      seed[0] = state;
    end
  endfunction

  function automatic [`W-1:0] payload(input is_head);
    begin
      count[0] = count[0] + 1;
      if (`PAYLOAD == "counter") payload = is_head ? count[0] << 18 : count[0];
      else if (`PAYLOAD == "constant") payload = {`W / 8{8'h5a}};
      else repeat (4) payload = payload << 16 | below(65536);
    end
  endfunction

  task automatic start(input [4:0] to, input is_request);
    reg [`W-1:0] head;
    begin
      left[0] = below(LONGEST);
      head = payload(1);
      if (!`SIDEBAND) head[4:0] = to;
      if (`FRAMING == "length") head[8:5] = left[0];
      if (ROOM) head[14:9] = {NODE[4:0], is_request};
      if (`COUNTS_HOPS) head[17:15] = 0;
      {sends, flit} <= {2'b11, left[0] == 0, to, head};
    end
  endtask

  initial {seed[0], count[0], cycle[0]} = {SEED[31:0], {`W{1'b0}}, 32'd0};

  always @(posedge clk)
    if (rst) {awake, put, pause[0]} <= 0;
    else if (IN >= 0) begin
      cycle[0] = cycle[0] + 1;
      if (pause[0] > 0) pause[0] = pause[0] - 1;
      else if (PAUSE && awake && below(64) == 0) pause[0] = below(PAUSE);
      awake <= pause[0] == 0 && below(100) >= BUSY && !(NAP && cycle[0] % (2 * NAP + 40) - 40 >= 0 &&
          cycle[0] % (2 * NAP + 40) - 40 < (cycle[0] < 2 * NAP ? NAP : NAP - 20)) &&
          !(FAULT == "stopped-sink" && $time > FAULT_AT);
      if (ROOM && waiting && awake && !is_full) begin
        asker <= asking;
        if (front[`TAIL] && asking[0]) {askers[put], put} <= {asking[5:1], put + 6'd1};
        else if (front[`TAIL]) asked[0] = asked[0] - 1;
      end
    end

  always @(posedge clk) begin
    glitch <= 0;
    if (rst) {sends, dead, get, left[0], asked[0]} <= 0;
    else if (sends && !(room && !glitch)) begin
      if ($time > FAULT_AT && FAULT == "valid-dropped") glitch <= !glitch && below(4) == 0;
      if ($time > FAULT_AT && FAULT == "data-changed" && below(4) == 0) flit[`W-1] <= !flit[`W-1];
    end else if (OUT >= 0 && !dead) begin
      sends <= 0;
      if (left[0] > 0 && FAULT == "unfinished" && $time > FAULT_AT) begin
        dead <= 1;
        $display("gave-up %0d %0d", $time, OUT);
      end else if (left[0] > 0) begin
        if (below(100) >= BUBBLES) begin
          left[0] = left[0] - 1;
          {sends, flit} <= {2'b10, left[0] == 0, flit[`DEST], payload(0)};
        end
      end else if (owed != 0) begin
        start(askers[get], 0);
        get <= get + 1;
      end else if ($time < `SEND_END && below(100) < LOAD && (!ROOM || asked[0] < WINDOW)) begin
        start(PEERS[5*below(16)+:5], 1);
        asked[0] = asked[0] + 1;
      end else if ($time > FAULT_AT && FAULT == "unknown-control") glitch <= below(8) == 0;
    end
  end

  always @(bench.report) if (is_full) $display("waits 0 %0d %0d", IN, OUT);
endmodule

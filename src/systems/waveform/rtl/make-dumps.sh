#!/bin/sh
# Makes the examples' dumps with Icarus Verilog and GTKWave's vcd2fst, in the folder named or else in ../examples.
set -eu
rtl=$(cd "$(dirname "$0")" && pwd)
out=$(cd "${1:-$rtl/../examples}" && pwd)
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"

example() {
  name=$1
  shift
  iverilog -g2012 -o tb.vvp $(printf -- '-Ptb.%s ' "$@") "$rtl"/*.v
  vvp -n tb.vvp
  # The date is on the second line. Without it, the same source gives the same file.
  sed '2s/.*/none/' dump.vcd > undated.vcd
  vcd2fst --zlibpack --compress undated.vcd "$out/$name.fst"
}

example wrong-turn WRONG_TURN=6 REACH=1 PAUSE=24 SEED=3063
example stopped-sink COLS=3 ROWS=3 BUSY_SINK=5 PAUSE=28
example healthy COLS=3 ROWS=3 BUSY_SINK=4 FROM=40 UNTIL=160 PAUSE=28 CYCLES=260
example unfinished-packet COLS=3 ROWS=3 ABORTED_SOURCE=3 PAUSE=28
example lost-credits COLS=2 ROWS=2 LEAKY_BRIDGE=0 PAUSE=20

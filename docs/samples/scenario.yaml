flitscope: 1
system: noc
title: The load doubles
seed: 7
params:
  size: 4x4
  load: 0.2
actions:
  - { time: 500, type: set, key: load, value: 0.4 }

// The rules that the protocol monitor holds. Limits that the papers do not give are marked as ours.

/** In cycles. Ours: the papers forbid starvation, and ask for READY, without saying how soon. */
export const LONGEST_YIELD = 64;
export const LONGEST_READY_DELAY = 32;

export const RULES = {
  'cell-length': 'A cell takes 14 cycles, with SOC high only in the first',
  'tca-sample': 'A sender starts a cell only if TCA was high in one of the last 3 cycles',
  'tca-deadline': 'TCA is valid 6 cycles before the last word of a cell',
  overrun: 'A cell that is sent is received whole',
  hec: 'A header matches its HEC',
  'sram-grant': 'A client uses an SRAM only after its grant',
  'sram-release': 'A client holds its request until its read data has come',
  'sram-starvation': `A client that loses its grant lets go within ${LONGEST_YIELD} cycles`,
  'sram-stray-write': 'rw is high except during a write',
  'sram-latency': 'Inside a module, read data is valid 6 cycles after its address',
  'sdram-requests': 'At most 3 SDRAM requests of a module wait for Grant1',
  'sdram-info': 'The InfoBus is driven in the two cycles after Grant1, and in no other',
  'sdram-length': 'A burst has at least one word',
  'sdram-data': 'A burst starts 1 cycle after Grant2 for a read and 2 for a write, and has its stated length',
  'module-id': 'The module that is stopped is the one named in the 3 cycles after REQ falls',
  'tca-disabled': 'A module that is disabled lowers TCA',
  'ready-early': 'READY falls only when the module is disabled and has flushed',
  'ready-late': `A disabled module that has flushed lowers READY within ${LONGEST_READY_DELAY} cycles`,
  'ack-order': 'ACK falls only after READY, and rises only after the reset',
  'reset-pulse': 'RESET is low for one cycle, ENABLE falls with it, and READY then rises',
} as const;

export type Rule = keyof typeof RULES;
export const RULE_NAMES = Object.keys(RULES) as Rule[];

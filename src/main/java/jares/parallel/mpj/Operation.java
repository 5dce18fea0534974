package jares.parallel.mpj;

/** Heads every message, so that ranks which fall out of step fail instead of misreading data. */
enum Operation {
  SUM_DOUBLES,
  SUM_LONGS,
  MAX,
  BROADCAST,
  BARRIER,
  SWAP,
  FINISH
}

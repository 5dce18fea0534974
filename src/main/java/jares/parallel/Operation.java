package jares.parallel;

/** What a rank is about to do. Ranks that disagree on it fail, and do not misread data. */
public enum Operation {
  SUM_DOUBLES,
  SUM_LONGS,
  LARGEST_LONG,
  BROADCAST,
  BARRIER,
  SWAP,
  FINISH
}

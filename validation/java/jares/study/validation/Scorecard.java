package jares.study.validation;

import jares.report.page.ResultTable;

/** A study's figures for each kind of mock, and whether all that are judged are as wanted. */
final class Scorecard {
  private final ResultTable table = new ResultTable("mocks", "figure", "value", "wanted", "result");
  private boolean passed = true;

  void note(String mocks, String figure, double value) {
    table.add(mocks, figure, value, "", "");
  }

  void judge(String mocks, String figure, double value, String wanted, boolean good) {
    table.add(mocks, figure, value, wanted, Findings.mark(good));
    passed &= good;
  }

  ResultTable table() {
    return table;
  }

  boolean passed() {
    return passed;
  }
}

/**
 * Stands in for the JDK's own descriptor while the checks run. That one is marked as incubating,
 * which draws a warning that Java 17 cannot turn off, and the checks take warnings for errors.
 */
module jdk.incubator.vector {
  exports jdk.incubator.vector;
}

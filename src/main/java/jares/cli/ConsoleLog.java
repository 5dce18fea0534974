package jares.cli;

import jares.base.Log;
import org.apache.log4j.Level;

/** Prints warnings on standard error, and information on standard output. */
record ConsoleLog(boolean quiet) implements Log {
  static void error(String message) {
    System.err.println("error: " + message);
  }

  @Override
  public void write(Level level, String message) {
    if (level == Level.WARNING) {
      System.err.println("warning: " + message);
    } else if (level == Level.INFO && !quiet) {
      System.out.println(message);
    }
  }
}

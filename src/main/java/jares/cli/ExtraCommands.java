package jares.cli;

import java.util.List;

/**
 * Commands that another jar adds, as a service. That of the studies lies beside ours, and our
 * manifest names it.
 */
public interface ExtraCommands {
  List<Class<?>> commands();
}

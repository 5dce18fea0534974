package jares.study.cli;

import jares.cli.ExtraCommands;
import java.util.List;

/** The commands that the studies' jar adds to {@code jares}. */
public final class StudyCommands implements ExtraCommands {
  @Override
  public List<Class<?>> commands() {
    return List.of(ValidateCommand.class, BenchCommand.class, ScalingCommand.class);
  }
}

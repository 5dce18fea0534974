package jares.io.hdf5;

import jares.parallel.Team;

/** The ranks that write files together, and how they do it. Each rank has its own. */
public final class WritingTeam {
  private final Team team;
  private final boolean singleWriter;
  private double checkSeconds;

  /** With {@code singleWriter}, the other ranks send their planes to rank 0 and open no file. */
  public WritingTeam(Team team, boolean singleWriter) {
    this.team = team;
    this.singleWriter = singleWriter;
  }

  public Team team() {
    return team;
  }

  /** The time that this rank has spent on reading files back, so far. */
  public double checkSeconds() {
    return checkSeconds;
  }

  /** Whether more than one rank writes into a file. */
  public boolean sharesFiles() {
    return !singleWriter && team.communicator().size() > 1;
  }

  void noteCheck(double seconds) {
    checkSeconds += seconds;
  }
}

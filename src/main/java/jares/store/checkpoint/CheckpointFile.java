package jares.store.checkpoint;

import jares.base.InputException;
import jares.grid.Box;
import jares.grid.PlaneVisitor;
import jares.grid.Slab;
import jares.io.hdf5.CubeReader;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Reader;
import jares.io.hdf5.Hdf5Writer;
import jares.io.hdf5.WritingTeam;
import jares.parallel.Communicator;
import jares.parallel.Team;
import jares.sampler.OutputField;
import jares.sampler.RunningMoments;
import jares.sampler.Sampler;
import jares.store.Migration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Moves a sampler's state and the running moments to and from one file. All is collective. */
public record CheckpointFile(
    Box box, Sampler sampler, RunningMoments moments, WritingTeam writers) {
  private static final String STATE = "state";
  private static final String CHECKSUM = "checksum";
  private static final String MODES = "modes";
  private static final String MEAN = "mean";
  private static final String SQUARES = "squares";

  /** A cube of the file, and the way to its planes on this rank. */
  private record Cube(String name, int n0, int n1, int n2, Consumer<PlaneVisitor> planes) {
    void addTo(Checksum checksum, int plane, double[][] rows) {
      checksum.add(name + plane, n2, rows);
    }

    CubeReader in(Hdf5Reader file) {
      return file.cube(name, n0, n1, n2);
    }
  }

  Team team() {
    return writers.team();
  }

  void write(Path target, CheckpointHeader header) {
    Hdf5Content content = new Hdf5Content();
    Map<String, double[]> state = new LinkedHashMap<>(sampler.scalarState());
    state.putAll(moments.scalarState());
    header.addTo(content);
    state.forEach((name, values) -> content.doubles(STATE + "/" + name, values));
    List<Cube> cubes = cubes(header.iteration());
    cubes.forEach(cube -> content.cube(cube.name, cube.n0, cube.n1, cube.n2));
    Checksum checksum = checksumOf(header, state);
    Hdf5Writer.write(
        target,
        content,
        writers,
        file -> {
          for (Cube cube : cubes) {
            cube.planes.accept(
                (plane, rows) -> {
                  cube.addTo(checksum, plane, rows);
                  file.plane(cube.name, plane, rows);
                });
          }
          file.awaitPlanes();
          content.longs(CHECKSUM, checksum.total(team().communicator()));
        });
  }

  /** Reads the whole file, and says what is wrong with it. All ranks give the same answer. */
  Optional<String> fault(Path path, String chain) {
    Checksum checksum = new Checksum();
    long recorded = 0;
    String fault = "";
    try (Hdf5Reader file = Hdf5Reader.open(path)) {
      CheckpointHeader header = CheckpointHeader.read(file);
      recorded = file.integer(CHECKSUM);
      checksum = checksumOf(header, readState(file));
      for (Cube cube : cubes(header.iteration())) {
        addPlanes(cube, file, checksum);
      }
      fault = header.chain().equals(chain) ? "" : path + " belongs to another chain";
    } catch (InputException e) {
      fault = String.valueOf(e.getMessage());
    }
    Communicator ranks = team().communicator();
    boolean matches = checksum.total(ranks) == recorded;
    int witness = (int) ranks.max(fault.isEmpty() ? -1 : ranks.rank());
    if (witness >= 0) {
      return Optional.of(ranks.broadcast(fault, witness));
    }
    return matches ? Optional.empty() : Optional.of(path + " is damaged: it fails its checksum");
  }

  /** Loads a file that has no {@link #fault}. */
  void restore(Path path) {
    try (Hdf5Reader file = Hdf5Reader.open(path)) {
      CheckpointHeader header = CheckpointHeader.read(file);
      List<Cube> cubes = cubes(header.iteration());
      Map<String, double[]> state = Migration.upgradeCheckpoint(readState(file));
      sampler.restore(state, cubes.get(0).in(file)::read);
      moments.restore(state);
      cubes.stream().skip(1).forEach(cube -> cube.planes.accept(cube.in(file)::read));
    }
  }

  /** The modes, then the moments if the chain is past its burn-in. */
  private List<Cube> cubes(long iteration) {
    List<Cube> cubes = new ArrayList<>();
    cubes.add(new Cube(MODES, box.n2(), 2 * box.n0(), box.n1() / 2 + 1, sampler::readModes));
    if (moments.samplesAt(iteration) > 0) {
      moments
          .ofFields()
          .forEach(
              (field, own) -> {
                cubes.add(onGrid(OutputField.momentPath(field, MEAN), own::visitMean));
                cubes.add(onGrid(OutputField.momentPath(field, SQUARES), own::visitSquares));
              });
    }
    return cubes;
  }

  private Cube onGrid(String name, Consumer<PlaneVisitor> planes) {
    return new Cube(name, box.n0(), box.n1(), box.n2(), planes);
  }

  private Checksum checksumOf(CheckpointHeader header, Map<String, double[]> state) {
    Checksum checksum = new Checksum();
    if (team().isRoot()) {
      header.addTo(checksum);
      state.forEach((name, values) -> checksum.add(name, values.length, values));
    }
    return checksum;
  }

  private void addPlanes(Cube cube, Hdf5Reader file, Checksum checksum) {
    CubeReader stored = cube.in(file);
    Slab slab = Slab.of(cube.n0, team().communicator());
    double[][] rows = new double[cube.n1][cube.n2];
    for (int plane = slab.start(); plane < slab.end(); plane++) {
      stored.read(plane, rows);
      cube.addTo(checksum, plane, rows);
    }
  }

  private static Map<String, double[]> readState(Hdf5Reader file) {
    Map<String, double[]> state = new TreeMap<>();
    file.children(STATE).forEach(name -> state.put(name, file.doubles(STATE + "/" + name)));
    return state;
  }
}

package jares.survey.randoms;

import jares.base.Log;
import jares.base.Vectors;
import jares.config.catalogue.CutRange;
import jares.parallel.Team;
import jares.parallel.Workers;
import jares.sky.CubeMap;
import jares.sky.SkyCube;
import jares.survey.catalogue.RowCounts;
import jares.survey.noise.PyramidLevel;
import jares.survey.noise.WeightField;
import jares.survey.noise.WeightTally;
import jares.survey.radial.RadialSelection;
import jares.survey.voxel.WindowShape;
import java.util.Arrays;
import java.util.Optional;

/**
 * The randoms' density as a sky map times a function of distance. Each factor is 1 where a typical
 * random lies. It needs no box.
 *
 * @param density the randoms' weight per (Mpc/h)^3 where both factors are 1
 * @param weights the variance of their weighted count over its mean
 */
public record RandomsShape(
    CubeMap sky,
    RadialSelection radial,
    double density,
    WeightTally tally,
    WeightField weights,
    RowCounts rows)
    implements WindowShape {
  private static final SkyCube WITHOUT_A_BOX = new SkyCube(8);
  private static final int THICK = 32;

  /** Reads the randoms for this alone, and says only how far it has come. Collective. */
  public static RandomsShape read(RandomsSample sample, Team team, Log log) {
    return new RandomsPass(sample, team, Log.SILENT, log)
        .run(new SkySums(WITHOUT_A_BOX, false), Optional.empty(), Optional.empty());
  }

  static RandomsShape of(SkySums sums, RowCounts rows, Workers workers) {
    WeightTally tally = sums.tally();
    WeightField weights = tally.field();
    double total = tally.total();
    double[][] onSky = new double[SkyCube.FACES][];
    double[] moments = new double[SkyCube.FACES];
    workers.forEach(
        0,
        SkyCube.FACES,
        (worker, face) -> {
          onSky[face] = onFace(sums, weights, face);
          moments[face] = Vectors.dot(onSky[face], sums.face(face), onSky[face].length);
        });
    double typicalOnSky = Vectors.sum(moments, moments.length) / total;
    float[][] faces = new float[SkyCube.FACES][];
    for (int face = 0; face < faces.length; face++) {
      faces[face] = new float[onSky[face].length];
      for (int i = 0; i < faces[face].length; i++) {
        faces[face][i] = (float) (onSky[face][i] / typicalOnSky);
      }
    }
    CutRange reach = sums.distances();
    double[] inShells = inShells(tally, reach);
    double typicalInShells = moment(tally.inShells(), volumes(reach)) / total;
    int first = WeightTally.shell(reach.low());
    double[] selection = Arrays.copyOfRange(inShells, first, WeightTally.shell(reach.high()) + 1);
    Vectors.scale(1 / typicalInShells, selection, selection, selection.length);
    double width = WeightTally.SHELL_WIDTH;
    return new RandomsShape(
        new CubeMap(sums.cube(), faces),
        RadialSelection.ofShells((first + 0.5) * width, width, selection, reach),
        typicalOnSky * typicalInShells / total,
        tally,
        weights,
        rows);
  }

  @Override
  public double at(double x, double y, double z) {
    double square = x * x + y * y + z * z;
    if (square > radial.farthest() * radial.farthest()
        || square < radial.nearest() * radial.nearest()) {
      return 0;
    }
    double onSky = sky.at(x, y, z);
    return onSky == 0 ? 0 : onSky * radial.at(Math.sqrt(square));
  }

  /** In (Mpc/h)^3: what the randoms would fill at their typical density. */
  public double volume() {
    return tally.total() / density;
  }

  /** Weight per steradian. */
  private static double[] onFace(SkySums sums, WeightField weights, int face) {
    SkyCube cube = sums.cube();
    double[] counted = sums.face(face);
    if (counted.length == 0) {
      return counted;
    }
    double[] squares = new double[counted.length];
    double[] areas = new double[counted.length];
    for (int i = 0; i < counted.length; i++) {
      squares[i] =
          counted[i] * weights.sky()[cube.within(WeightTally.SKY, face * cube.onAFace() + i)];
      areas[i] = cube.solidAngle(i);
    }
    return Multiscale.density(
        new PyramidLevel(1, cube.side(), cube.side()), counted, squares, areas);
  }

  /** Weight over the volume that a steradian has in each shell. */
  private static double[] inShells(WeightTally tally, CutRange reach) {
    return Multiscale.density(
        PyramidLevel.line(WeightTally.SHELLS),
        tally.inShells(),
        tally.squaresInShells(),
        volumes(reach));
  }

  private static double[] volumes(CutRange reach) {
    double[] volumes = new double[WeightTally.SHELLS];
    for (int shell = 0; shell < volumes.length; shell++) {
      double near = Math.max(reach.low(), shell * WeightTally.SHELL_WIDTH);
      double far = Math.min(reach.high(), (shell + 1) * WeightTally.SHELL_WIDTH);
      volumes[shell] = Math.max(0, far * far * far - near * near * near) / 3;
    }
    return volumes;
  }

  /**
   * The sum of weight times density, in thick shells: redshifts that were drawn from the galaxies
   * make thin ones spiky.
   */
  private static double moment(double[] weights, double[] volumes) {
    double sum = 0;
    for (int first = 0; first < weights.length; first += THICK) {
      double weight = Arrays.stream(weights, first, first + THICK).sum();
      sum += weight > 0 ? weight * weight / Arrays.stream(volumes, first, first + THICK).sum() : 0;
    }
    return sum;
  }
}

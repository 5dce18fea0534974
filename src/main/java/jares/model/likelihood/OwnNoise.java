package jares.model.likelihood;

import jares.base.Vectors;
import jares.config.Config;
import jares.model.cells.Cells;
import jares.model.forward.CataloguePlane;
import jares.model.forward.Observations;
import jares.model.parameter.Parameters;
import jares.model.tracer.TracerTerm;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The white power that catalogues have of their own. It belongs to the galaxies and not to the
 * sample that is seen, so a power e adds e V D^2 / (voxel volume) to a voxel's rho. V must be
 * fixed. All methods are collective.
 */
public final class OwnNoise {
  /** A negative power may take this share off the shot noise of the densest voxel. */
  private static final double MOST_TAKEN = 0.9;

  private final List<TracerTerm> terms;
  private final Observations observations;
  private final NoiseModel noise;
  private final Cells cells;
  private final double voxelVolume;

  /**
   * By catalogue: the power that the planes' rho now includes, and that of the densest voxel's shot
   * noise.
   */
  private final double[] adopted;

  private final double[] leastShot;

  public OwnNoise(Config config, Observations observations, NoiseModel noise, Cells cells) {
    this.observations = observations;
    this.noise = noise;
    this.cells = cells;
    terms = TracerTerm.ownNoise(config);
    voxelVolume = config.box().voxelVolume();
    adopted = new double[config.catalogues().size()];
    leastShot = new double[adopted.length];
    for (TracerTerm term : terms) {
      double[] densest = new double[config.box().n0()];
      forEachPlane(
          term,
          (plane, out) -> {
            setGrowthOfRho(plane, out);
            Vectors.divide(out, plane.data().noise(), out, plane.size());
            densest[plane.x()] = Vectors.largest(out, plane.size());
          });
      leastShot[term.catalogue()] =
          1 / observations.team().communicator().max(Vectors.largest(densest, densest.length));
    }
  }

  public List<TracerTerm> terms() {
    return terms;
  }

  /** The prior is flat above this. */
  public double lowest(TracerTerm term) {
    return -MOST_TAKEN * leastShot[term.catalogue()];
  }

  /** Sets out to the derivative of rho by the power. */
  public void setGrowthOfRho(CataloguePlane plane, double[] out) {
    Vectors.scale(1 / voxelVolume, noise.shape(plane, plane.data().window()), out, plane.size());
    plane.grow(out);
    plane.grow(out);
  }

  /** Gives the planes and the cells these values' noise, and returns whether it has changed. */
  public boolean adopt(Parameters values) {
    boolean changed = false;
    for (TracerTerm term : terms) {
      double power = values.get(term.parameter());
      if (power != adopted[term.catalogue()]) {
        forEachPlane(
            term,
            (plane, out) -> {
              setGrowthOfRho(plane, out);
              Vectors.combine(1, plane.data().noise(), power, out, plane.noise(), plane.size());
            });
        adopted[term.catalogue()] = power;
        changed = true;
      }
    }
    if (changed) {
      cells.weigh();
    }
    return changed;
  }

  private void forEachPlane(TracerTerm term, BiConsumer<CataloguePlane, double[]> work) {
    observations.forEach(
        (plane, scratch) -> {
          if (plane.catalogue() == term.catalogue() && plane.size() > 0) {
            work.accept(plane, scratch[0]);
          }
        });
  }
}

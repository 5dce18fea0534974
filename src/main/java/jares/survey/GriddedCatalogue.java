package jares.survey;

import java.util.List;
import java.util.Optional;

/**
 * One catalogue on this rank's slab.
 *
 * @param planes one for each plane of the slab, from its start
 * @param templateIds the foreground section behind each entry of the catalogue's template list
 * @param ranges the extremes of each of those templates over all ranks
 * @param regions those that have radial shells of their own
 */
public record GriddedCatalogue(
    List<ObservedPlane> planes,
    List<Integer> templateIds,
    List<TemplateRange> ranges,
    Optional<Regions> regions) {}

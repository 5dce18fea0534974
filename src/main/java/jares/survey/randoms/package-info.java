/** A window from random points: streamed on all ranks, summed exactly, and smoothed. */
package jares.survey.randoms;

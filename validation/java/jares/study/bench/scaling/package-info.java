/** Scaling studies: one timing for each layout of ranks and threads, and what follows from them. */
package jares.study.bench.scaling;

/** The commands of the benchmarks and the studies. */
package jares.study.cli;

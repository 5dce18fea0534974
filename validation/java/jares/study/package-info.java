/** Benchmarks and validation studies. They have a jar of their own. */
package jares.study;

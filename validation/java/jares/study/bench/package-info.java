/** The measurements of speed, mixing and memory that the manual quotes. */
package jares.study.bench;

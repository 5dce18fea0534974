/** The expected error of each band, from the mean score of the likelihood at the truth. */
package jares.study.validation.score;

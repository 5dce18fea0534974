/** The measurements behind the studies in {@code validation/}. */
package jares.study.validation;

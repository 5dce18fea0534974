/** The page: each section of {@code Report} adds its figures and tables. */
package jares.report;

/** A page of figures and tables, and the files beside it. */
package jares.report.page;

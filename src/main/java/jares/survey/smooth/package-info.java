/** Objects and windows on the grid with no aliases, through a smooth kernel. */
package jares.survey.smooth;

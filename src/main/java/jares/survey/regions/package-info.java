/** The parts of a survey that have their own mean density and n(z). */
package jares.survey.regions;

/** What the user is told about a survey: counts, warnings and figures. */
package jares.survey.check;

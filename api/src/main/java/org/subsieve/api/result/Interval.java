package org.subsieve.api.result;

/**
 * A two-sided sensitivity interval for an effect that is constant within a subgroup.
 *
 * @param lower the lower end, possibly infinite
 * @param upper the upper end, possibly infinite
 * @param level its confidence level: 1 − αR/K if it is one of R selected out of K, else 1 − α
 * @param guaranteed whether the false coverage rate is proved; if not, it is descriptive
 */
public record Interval(double lower, double upper, double level, boolean guaranteed) {}

package org.subsieve.api.result;

/**
 * A two-sided sensitivity interval for an effect that is constant within a subgroup.
 *
 * @param estimate the effect at which the interval's test is balanced at Γ = 1 (Hodges–Lehmann), or
 *     the mean difference if the outcome has two values; the same at every Γ, and NaN if there is
 *     none
 * @param lower the lower end, possibly infinite
 * @param upper the upper end, possibly infinite
 * @param level its confidence level: 1 − αR/K if it is one of R selected out of K, else 1 − α
 * @param guaranteed whether the false coverage rate is proved; if not, it is descriptive
 */
public record Interval(
    double estimate, double lower, double upper, double level, boolean guaranteed) {}

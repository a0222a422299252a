package org.subsieve.api.screening;

/**
 * The state of a finished screening run at one step. Shown only after the run.
 *
 * @param step how many subgroups the loop had removed
 * @param positives the positive subgroups that remained
 * @param negatives the negative subgroups that remained
 * @param estimatedFdp the estimated false discovery proportion
 */
public record ScreeningStep(int step, int positives, int negatives, double estimatedFdp) {}

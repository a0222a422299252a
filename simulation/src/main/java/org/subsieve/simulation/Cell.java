package org.subsieve.simulation;

/**
 * One arm in one scenario, with what it takes to tell it from another experiment's.
 *
 * @param scenario the scenario's name
 * @param arm the arm's label
 * @param gamma the Γ of the analysis
 * @param alpha the FDR level
 * @param seed the experiment's seed
 * @param generator the generator's description
 * @param analysis the method, direction, plug-ins and settings, as {@code key=value} words
 * @param placement where it is drawn
 */
public record Cell(
    String scenario,
    String arm,
    double gamma,
    double alpha,
    long seed,
    String generator,
    String analysis,
    Placement placement) {}

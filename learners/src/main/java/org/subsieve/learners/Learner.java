package org.subsieve.learners;

import org.subsieve.api.RandomStream;

/** A way to learn a chance from features. No Weka type shows here, so that Weka loads late. */
@FunctionalInterface
interface Learner {
  /** Learns the chances of the training rows, and returns a prediction for each new row. */
  double[] predict(double[][] training, double[] chances, double[][] newRows, RandomStream random);
}

package org.subsieve.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.hash.Hashing;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class KeyedRandomTest {
  @Property(seed = "1", tries = 300)
  void sipHashEqualsGuavas(
      @ForAll long key0,
      @ForAll long key1,
      @ForAll @Size(max = 40) byte[] message,
      @ForAll long number) {
    assertThat(SipHash.hash(key0, key1, message))
        .isEqualTo(Hashing.sipHash24(key0, key1).hashBytes(message).asLong());
    assertThat(SipHash.hash(key0, key1, number))
        .isEqualTo(Hashing.sipHash24(key0, key1).hashLong(number).asLong());
  }

  @Test
  void streamIsSplitMix64() {
    RandomStream ours = new RandomStream(42);
    SplittableRandom jdk = new SplittableRandom(42);
    for (int i = 0; i < 100; i++) {
      assertThat(ours.nextLong()).isEqualTo(jdk.nextLong());
    }
  }

  @Test
  void everyPartOfTheKeyMattersAndNothingElse() {
    long draw = KeyedRandom.of(1).child("a").child("b").stream("c").nextLong();
    assertThat(KeyedRandom.of(1).child("a").child("b").stream("c").nextLong()).isEqualTo(draw);
    assertThat(
            Stream.of(
                    KeyedRandom.of(2).child("a").child("b").stream("c"),
                    KeyedRandom.of(1).child("ab").child("").stream("c"),
                    KeyedRandom.of(1).child("b").child("a").stream("c"),
                    KeyedRandom.of(1).child("a").child("b").stream("C"))
                .map(RandomStream::nextLong))
        .doesNotContain(draw)
        .doesNotHaveDuplicates();
  }

  @Test
  void firstDrawsOfConsecutiveKeysAreUniformOverPermutations() {
    KeyedRandom random = KeyedRandom.of(1);
    Map<String, Long> counts =
        IntStream.range(0, 24_000)
            .mapToObj(key -> Arrays.toString(random.stream(Integer.toString(key)).permutation(4)))
            .collect(Collectors.groupingBy(order -> order, Collectors.counting()));
    assertThat(counts).hasSize(24);
    // The 99.9th percentile of chi-squared on 23 degrees of freedom.
    assertThat(
            counts.values().stream()
                .mapToDouble(count -> (count - 1000.0) * (count - 1000.0) / 1000)
                .sum())
        .isLessThan(49.7);
  }

  @Test
  void gaussianDrawsHaveNormalMoments() {
    double[] draws =
        DoubleStream.generate(KeyedRandom.of(1).stream(0)::nextGaussian).limit(100_000).toArray();
    assertThat(Arrays.stream(draws).average().orElseThrow()).isCloseTo(0, within(0.013));
    assertThat(Arrays.stream(draws).map(x -> x * x).average().orElseThrow())
        .isCloseTo(1, within(0.018));
    assertThat(Arrays.stream(draws).map(x -> x * x * x * x).average().orElseThrow())
        .isCloseTo(3, within(0.13));
  }
}

package org.subsieve.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs independent jobs on a few threads, with results and failures as if run in order. */
public final class Parallel {
  /** Keeps a thread for a second, since starting one costs as much as a small job. */
  private static final Executor HELPERS =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), Parallel::daemon);

  private Parallel() {}

  /** Returns the results of jobs 0 to {@code count - 1}, or throws the earliest job's failure. */
  public static <T> List<T> map(int count, int threads, IntFunction<T> job) {
    if (threads <= 1 || count <= 1) {
      return IntStream.range(0, count).mapToObj(job).toList();
    }
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    // Recording a failure must take no memory, as it may be that there is none.
    @Nullable Throwable[] failures = new Throwable[count];
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            try {
              results.set(index, job.apply(index));
            } catch (RuntimeException | Error failure) {
              next.set(count);
              failures[index] = failure;
            }
          }
        };
    int helpers = Math.min(threads, count) - 1;
    CountDownLatch helping = new CountDownLatch(helpers);
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    for (int helper = 0; helper < helpers; helper++) {
      HELPERS.execute(() -> help(worker, loader, helping));
    }
    worker.run();
    await(helping);
    for (Throwable failure : failures) {
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
    }
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  /** Work on the indices from one up to, but not including, another. */
  public interface Stretch {
    /** Does the work. */
    void run(int from, int to);
  }

  /** Does light work on each of so many indices, in stretches long enough to repay a thread. */
  public static void inStretches(int count, int threads, Stretch work) {
    int length = 1 << 15;
    map(
        count / length + (count % length > 0 ? 1 : 0),
        threads,
        job -> {
          work.run(job * length, job * length + Math.min(length, count - job * length));
          return true;
        });
  }

  /** The results of two jobs. */
  public record Both<A, B>(A first, B second) {}

  /** Returns the results of two unlike jobs, or throws the earlier one's failure. */
  public static <A, B> Both<A, B> both(int threads, Supplier<A> first, Supplier<B> second) {
    List<A> one = new ArrayList<>();
    List<B> other = new ArrayList<>();
    map(2, threads, job -> job == 0 ? one.add(first.get()) : other.add(second.get()));
    return new Both<>(one.get(0), other.get(0));
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "subsieve-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** A plug-in may look up classes through its thread, so a helper takes the caller's loader. */
  private static void help(Runnable worker, @Nullable ClassLoader loader, CountDownLatch helping) {
    try {
      Thread.currentThread().setContextClassLoader(loader);
      worker.run();
    } finally {
      helping.countDown();
    }
  }

  private static void await(CountDownLatch helping) {
    try {
      helping.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for a worker", e);
    }
  }
}

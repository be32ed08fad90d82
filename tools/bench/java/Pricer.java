import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/** One implementation of one workload. */
interface Pricer {
    record Price(double value, double standardError) {}

    /** The sum of the discounted payoffs and the sum of their squares. */
    record Sums(double sum, double squares) {}

    Price price(long paths, int threads, long seed);

    /** Splits the paths evenly among threads, each with a seed of its own. */
    static Price inParallel(long paths, int threads, long seed, LongFunction<LongFunction<Sums>> seeded) {
        long each = paths / threads;
        List<Sums> parts = LongStream.range(0, threads)
                .parallel()
                .mapToObj(thread -> seeded.apply(seed * threads + thread).apply(each))
                .toList();
        double n = (double) each * threads;
        double mean = parts.stream().mapToDouble(Sums::sum).sum() / n;
        double square = parts.stream().mapToDouble(Sums::squares).sum() / n;
        return new Price(mean, Math.sqrt((square - mean * mean) / (n - 1)));
    }
}

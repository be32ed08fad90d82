package montecarlo.internal;

/** Lets a test use the SIMD kernels even where they would lose the race with the scalar ones. */
public final class ForcedSimd {
    private ForcedSimd() {}

    public static void activate() {
        for (KernelChoice kernel : KernelChoice.values()) {
            kernel.chosen = KernelChoice.simd().orElseThrow();
        }
    }
}

package montecarlo.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.IntSupplier;

/**
 * Calls a loop in a way that the compiler cannot inline, so that it is compiled once and by itself. Inside a large
 * caller, Java 17 now and then leaves a loop's vectors boxed, and it stays several times as slow.
 */
final class Apart {
    // The compiler would see through these if they were final.
    private static MethodHandle run = handle(Runnable.class, "run", void.class);
    private static MethodHandle count = handle(IntSupplier.class, "getAsInt", int.class);

    private Apart() {}

    static void run(Runnable loop) {
        try {
            run.invokeExact(loop);
        } catch (RuntimeException | Error own) {
            throw own;
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    static int count(IntSupplier loop) {
        try {
            return (int) count.invokeExact(loop);
        } catch (RuntimeException | Error own) {
            throw own;
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static MethodHandle handle(Class<?> type, String name, Class<?> result) {
        try {
            return MethodHandles.publicLookup().findVirtual(type, name, MethodType.methodType(result));
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}

package montecarlo.internal;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;

/**
 * Gives each of a user's lambdas its own copy of the loop that calls it. The compiler inlines a call only where it
 * has met one or two classes, so a loop shared by all the lambdas of a notebook would slow down for good at the third.
 *
 * @param <L> the interface that the loop implements
 */
public final class LoopCopies<L> extends ClassValue<L> {
    private final MethodHandles.Lookup lookup;
    private final Class<L> type;
    private final L original;

    /** Copies of the original's class, which has no state and is in the package of the lookup. */
    public LoopCopies(MethodHandles.Lookup lookup, Class<L> type, L original) {
        this.lookup = lookup;
        this.type = type;
        this.original = original;
    }

    @Override
    protected L computeValue(Class<?> lambda) {
        Class<?> template = original.getClass();
        try (InputStream code =
                template.getResourceAsStream("/" + template.getName().replace('.', '/') + ".class")) {
            if (code == null) {
                return original;
            }
            Class<?> copy = lookup.defineHiddenClass(code.readAllBytes(), true).lookupClass();
            return type.cast(copy.getDeclaredConstructor().newInstance());
        } catch (IOException | ReflectiveOperationException onlySlower) {
            return original;
        }
    }
}

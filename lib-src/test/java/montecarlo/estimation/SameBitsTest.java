package montecarlo.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The numbers that a seed gives are a promise to users: a change that moves these pinned bits breaks it. */
class SameBitsTest {
    private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";
    private static final String THIS_JDK = System.getProperty("java.home");
    private static final String PINNED = """
            0x1.b53fc18670ce6p-2 0x1.615612aea0c65p-2
            0x1.fe2a07dee2e24p-3 0x1.6b8cd0f312729p-11
            0x1.29fad0d8e1733p3 0x1.00cdc5cda81ap-4
            0x1.20adbd557740ap3 0x1.cd1eec16dcab2p-9
            0x1.2b140ab3cbb4fp3 0x1.8e6f563551ceep-6
            0x1.293d5bc1f9b3ap3 0x1.7f5b855509823p-10
            0x1.10e69d78207d3p3 0x1.5f862da5b19f4p-4
            0x1.2384916f18363p5 0x1.10bbd4c85852fp-3
            0x1.24cd0d23f474p5 0x1.9eb9a15523ce9p-3
            0x1.57fd6d6e85774p5 0x1.421426ba5d75p-4
            0x1.743a92fb36aa1p4 0x1.134adc2fcd883p-4
            """;

    @Test
    void onAnyNumberOfThreads() {
        for (int threads : new int[] {1, 2, 7}) {
            assertEquals(PINNED, SeedBits.on(threads));
        }
    }

    @Test
    void withAndWithoutTheVectorApiAtAnyWidth() throws IOException {
        assertEquals(PINNED, inNewJvm(THIS_JDK));
        assertEquals(PINNED, inNewJvm(THIS_JDK, VECTOR_API));
        assertEquals(PINNED, inNewJvm(THIS_JDK, VECTOR_API, "-XX:MaxVectorSize=16"));
    }

    @Test
    void onASecondJdk() throws IOException {
        String other = System.getenv().getOrDefault("WORKBOOK_SECOND_JDK", "");
        assumeTrue(!other.isEmpty(), "set WORKBOOK_SECOND_JDK to the home of another JDK to compare with");
        assertEquals(PINNED, inNewJvm(other, VECTOR_API));
    }

    private static String inNewJvm(String home, String... options) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(Path.of(home, "bin", "java").toString()));
        command.addAll(List.of(options));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), SeedBits.class.getName()));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}

package workbook.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.kernel.util.PathsHandler;
import org.dflib.jjava.kernel.JavaKernel;
import org.dflib.jjava.kernel.magics.ClasspathMagic;
import org.dflib.jjava.kernel.magics.JarsMagic;
import org.dflib.jjava.kernel.magics.LoadMagic;
import org.dflib.jjava.kernel.magics.TimeMagic;
import org.dflib.jjava.maven.MavenDependencyResolver;
import org.dflib.jjava.maven.magics.AddMavenDependencyMagic;
import org.dflib.jjava.maven.magics.LoadFromPomCellMagic;
import org.dflib.jjava.maven.magics.LoadFromPomLineMagic;
import org.dflib.jjava.maven.magics.MavenMagic;
import org.dflib.jjava.maven.magics.MavenRepoMagic;

/** Starts the workbook's kernel. Its settings are JJava's own environment variables, and WORKBOOK_SOURCES. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        ServerWatch.start();
        CompletionIndex.postpone();
        try {
            FutureTask<PromptConnection> opening = new FutureTask<>(() -> open(arguments[0]));
            new Thread(opening, "open-connection").start();
            WorkbookKernel kernel = start();
            opening.get().serveWith(kernel);
            opening.get().waitUntilClose();
        } catch (Exception | Error failure) {
            (failure instanceof ExecutionException ? failure.getCause() : failure).printStackTrace();
            System.exit(1);
        }
        // A thread that a cell started must not keep the process.
        System.exit(0);
    }

    private static PromptConnection open(String file) throws IOException, GeneralSecurityException {
        String properties = Files.readString(ConnectionFile.find(file));
        PromptConnection connection = new PromptConnection(KernelConnectionProperties.parse(properties));
        connection.connect();
        return connection;
    }

    @SuppressWarnings("removal") // Notebooks may still use %jars and %addMavenDependency.
    static WorkbookKernel start() throws IOException {
        TimeMagic time = new TimeMagic();
        // With these, an exception and help(...) can give the names of a cell's variables and parameters.
        // Strings joined the old way need no code generated for them when a cell runs.
        String options = "-g -parameters -XDstringConcat=inline " + setting("JJAVA_COMPILER_OPTS");
        String[] timeout = setting("JJAVA_TIMEOUT").split("(?<=\\d)(?!\\d)\\W*");
        WorkbookKernel kernel = new WorkbookKernel.Builder()
                .name("JJava")
                .version("with the Monte Carlo workbook")
                .compilerOpts(List.of(options.strip().split("\\s+")))
                .timeout(
                        timeout[0].isEmpty() ? -1 : Long.parseLong(timeout[0]),
                        timeout.length < 2
                                ? TimeUnit.MILLISECONDS
                                : TimeUnit.valueOf(timeout[1].toUpperCase(Locale.ROOT)))
                .lineMagic("load", new LoadMagic())
                .lineMagic("classpath", new ClasspathMagic())
                .lineMagic("jars", new JarsMagic())
                .lineMagic("time", time)
                .cellMagic("time", time)
                .lineMagic(
                        "maven", (JavaKernel on, List<String> words) -> new MavenMagic(Maven.RESOLVER).eval(on, words))
                .lineMagic(
                        "mavenRepo",
                        (JavaKernel on, List<String> words) -> new MavenRepoMagic(Maven.RESOLVER).eval(on, words))
                .lineMagic(
                        "addMavenDependency",
                        (JavaKernel on, List<String> words) ->
                                new AddMavenDependencyMagic(Maven.RESOLVER).eval(on, words))
                .lineMagic(
                        "loadFromPOM",
                        (JavaKernel on, List<String> words) -> new LoadFromPomLineMagic(Maven.RESOLVER).eval(on, words))
                .cellMagic(
                        "loadFromPOM",
                        (JavaKernel on, List<String> words, String body) ->
                                new LoadFromPomCellMagic(Maven.RESOLVER).eval(on, words, body))
                .build();
        // As they stand: JJava reads a path as a pattern, and mangles //server/share or a folder called [2026].
        if (!setting("JJAVA_CLASSPATH").isEmpty()) {
            kernel.getJShell().addToClasspath(setting("JJAVA_CLASSPATH"));
        }
        // Only now, since a change of class path makes javac forget all that it has read.
        kernel.onStartup();
        for (Path script : PathsHandler.splitAndResolveGlobs(setting("JJAVA_STARTUP_SCRIPTS_PATH"))) {
            kernel.evalBuilder(Files.readString(script)).resolveMagics().eval();
        }
        kernel.evalBuilder(setting("JJAVA_STARTUP_SCRIPT")).resolveMagics().eval();
        return kernel;
    }

    /** Made on first use, since it is slow to make. */
    private static final class Maven {
        static final MavenDependencyResolver RESOLVER = new MavenDependencyResolver();
    }

    static String setting(String name) {
        return System.getenv().getOrDefault(name, "").strip();
    }
}

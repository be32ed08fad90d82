package workbook.kernel;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import jdk.jshell.JShell;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.HelpLink;
import org.dflib.jjava.jupyter.kernel.JupyterIO;
import org.dflib.jjava.jupyter.kernel.LanguageInfo;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.dflib.jjava.jupyter.kernel.comm.CommManager;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.magic.MagicsRegistry;
import org.dflib.jjava.jupyter.kernel.util.PathsHandler;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.dflib.jjava.kernel.JavaKernel;
import org.dflib.jjava.kernel.JavaKernelBuilder;

/** JJava, with errors that a beginner can act on, a stop button that stops, and readable Javadoc. */
public final class WorkbookKernel extends JavaKernel {
    private final Evaluator evaluator;
    private final Documentation documentation;

    private WorkbookKernel(Builder builder, JShell shell, Evaluator evaluator) {
        super(
                builder.kernelName(),
                builder.kernelVersion(),
                builder.language(),
                List.of(new HelpLink("Java tutorials", "https://docs.oracle.com/javase/tutorial/")),
                null,
                new JupyterIO(StandardCharsets.UTF_8),
                new CommManager(),
                new Renderer(),
                new Magics(builder.magics()),
                builder.magics(),
                !Main.setting("JJAVA_LOAD_EXTENSIONS").matches("(?i)0|false"),
                new StringStyler.Builder().build(),
                shell,
                evaluator);
        this.evaluator = evaluator;
        this.documentation = new Documentation(shell, Main.setting("WORKBOOK_SOURCES"));
    }

    /** Assembles the kernel from JJava's parts. */
    static final class Builder extends JavaKernelBuilder<Builder, WorkbookKernel> {
        @Override
        public WorkbookKernel build() {
            Evaluator evaluator = new Evaluator(name, timeoutDuration, timeoutUnit);
            JShell shell = JShell.builder()
                    .out(System.out)
                    .err(System.err)
                    .in(System.in)
                    .executionEngine(evaluator.getExecControlProvider(), Map.of())
                    .compilerOptions(compilerOpts.toArray(String[]::new))
                    .fileManager(JarLister::around)
                    .build();
            evaluator.attach(shell);
            return new WorkbookKernel(this, shell, evaluator);
        }

        private String kernelName() {
            return name;
        }

        private String kernelVersion() {
            return version;
        }

        private LanguageInfo language() {
            return buildLanguageInfo();
        }

        private MagicsRegistry magics() {
            return magicsRegistry;
        }
    }

    @Override
    protected synchronized void handleExecuteRequest(ShellReplyEnvironment env, Message<ExecuteRequest> request) {
        Reserve.refill();
        evaluator.beginCell(executionCount.get(), request.getContent().getCode());
        super.handleExecuteRequest(env, request);
    }

    @Override
    protected void replaceOutputStreams(ShellReplyEnvironment env) {
        super.replaceOutputStreams(env);
        System.setOut(CellOutput.around(System.out, evaluator::notePrinted));
        System.setErr(CellOutput.around(System.err, text -> {}));
    }

    /** Skips what is there already: setup.jsh names the library again, and each addition has JShell read every jar. */
    @Override
    public void addToClasspath(String classpath) {
        List<String> known = PathsHandler.split(System.getProperty("java.class.path"));
        super.addToClasspath(PathsHandler.split(Objects.toString(classpath, "")).stream()
                .filter(entry -> !known.contains(normalised(entry)))
                .collect(Collectors.joining(File.pathSeparator)));
    }

    private static String normalised(String entry) {
        try {
            return new File(entry).getCanonicalPath();
        } catch (IOException pattern) {
            return entry;
        }
    }

    @Override
    protected Object doEval(String source) {
        if (!evaluator.isCellWaiting()) {
            return super.doEval(source);
        }
        try {
            Object value = super.doEval(source);
            // Here, since JJava's own rendering lets an Error end the thread that serves the notebook.
            return value == null || value instanceof DisplayData
                    ? value
                    : getRenderer().render(value);
        } catch (Mistake mistake) {
            throw mistake;
        } catch (RuntimeException | Error failure) {
            Reserve.release();
            throw Crashes.ofDisplay(failure);
        } finally {
            System.out.flush();
            evaluator.takeNotes().forEach(note -> display(note.asNote()));
        }
    }

    @Override
    protected List<String> formatError(Throwable error) {
        return error instanceof Mistake mistake ? mistake.traceback() : super.formatError(error);
    }

    @Override
    public ReplacementOptions complete(String code, int at) {
        CompletionIndex.await();
        return super.complete(code, at);
    }

    @Override
    public DisplayData inspect(String code, int at, boolean extraDetail) {
        return documentation.at(code, at);
    }

    /** The first sentence of each Javadoc comment of a class. The library's help(...) calls this by reflection. */
    public Map<String, String> summaries(Class<?> type) {
        return documentation.summaries(type);
    }
}

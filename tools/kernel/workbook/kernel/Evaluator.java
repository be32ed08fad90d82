package workbook.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.spi.ExecutionControlProvider;
import org.dflib.jjava.kernel.execution.CodeEvaluator;
import org.dflib.jjava.kernel.execution.CompilationException;
import org.dflib.jjava.kernel.execution.EvaluationInterruptedException;
import org.dflib.jjava.kernel.execution.EvaluationTimeoutException;

/** Runs a cell one snippet at a time, as JJava does, but knows where each came from and explains a failure. */
final class Evaluator extends CodeEvaluator {
    private final Map<String, Place> places = new HashMap<>();
    private final StopButton stopButton = new StopButton();
    private JShell shell;
    private Uncompiled uncompiled;
    private CompileErrors compileErrors;
    private Notes notes;

    private int cell;
    private String waiting;
    private Place running;

    /** The failure of code that a cell loaded, which reaches the cell as a bare exception. */
    private Mistake loadedMistake;

    Evaluator(String name, long timeout, TimeUnit unit) {
        super(name, timeout, unit);
    }

    void attach(JShell attached) {
        shell = attached;
        uncompiled = new Uncompiled(shell);
        compileErrors = new CompileErrors(shell, uncompiled);
        notes = new Notes(shell, places, compileErrors);
        shell.onSnippetEvent(event -> {
            if (isFresh(event) && running != null) {
                places.put(event.snippet().id(), running);
                uncompiled.forget(event);
            }
            notes.observe(event);
        });
    }

    /** Whether the event is that of the snippet just evaluated, and not of one that it affected. */
    static boolean isFresh(SnippetEvent event) {
        return event.causeSnippet() == null && event.status() != Snippet.Status.DROPPED;
    }

    @Override
    public ExecutionControlProvider getExecControlProvider() {
        return StopChecks.wovenInto(super.getExecControlProvider());
    }

    /** Says that the next code to be evaluated is this cell's. */
    void beginCell(int number, String typed) {
        cell = number;
        waiting = typed;
        loadedMistake = null;
        stopButton.reset();
        notes.take();
    }

    boolean isCellWaiting() {
        return waiting != null;
    }

    void notePrinted(String text) {
        notes.printed(text);
    }

    List<Report> takeNotes() {
        return notes.take();
    }

    @Override
    public void interrupt() {
        stopButton.press();
        super.interrupt();
    }

    @Override
    public Object eval(JShell same, String code) {
        int number = isCellWaiting() ? cell : 0;
        String typed = isCellWaiting() ? waiting : code;
        waiting = null;
        Place outer = running;
        Object value = null;
        try {
            for (String rest = code; ; ) {
                CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
                if (next.completeness() == Completeness.EMPTY) {
                    break;
                }
                boolean complete = next.completeness().isComplete();
                int start = code.length() - rest.length();
                rest = complete ? next.remaining() : "";
                running = new Place(number, typed, code, start, code.length() - rest.length());
                value = run(complete ? next.source() : null, running);
            }
        } catch (Mistake mistake) {
            loadedMistake = number == 0 ? mistake : null;
            throw mistake;
        } finally {
            running = outer;
        }
        if (number > 0) {
            try {
                notes.finish(new Place(number, typed, code, 0, code.length()));
            } catch (RuntimeException | StackOverflowError noRemark) {
                // The cell has run, and must not fail for the sake of a note.
                return value;
            }
        }
        return value;
    }

    /** A source of null is one that stops short. */
    private Object run(String source, Place place) {
        if (source == null) {
            throw rejected(place, List.of());
        }
        if (isImported(source)) {
            return null;
        }
        try {
            if (stopButton.isPressed()) {
                throw new EvaluationInterruptedException(source);
            }
            uncompiled.staleUse(source, this::unresolved).ifPresent(report -> {
                throw mistake(report);
            });
            Optional<Magics.Outcome> direct = Magics.runDirectly(source);
            return direct.isPresent() ? direct.get().value() : evalSingle(shell, source);
        } catch (CompilationException failure) {
            throw rejected(
                    place,
                    shell.diagnostics(failure.getBadSnippetCompilation().snippet())
                            .toList());
        } catch (RuntimeException failure) {
            Reserve.release();
            Mistake mistake = explained(failure, place);
            uncompiled.recordUnreached(place, mistake.report());
            throw mistake;
        }
    }

    /** Compiling an import again takes as long as any snippet, and setup.jsh repeats the kernel's own. */
    private boolean isImported(String source) {
        String line = source.strip();
        return line.startsWith("import ")
                && shell.imports().anyMatch(it -> it.source().strip().equals(line));
    }

    private Mistake rejected(Place place, List<Diag> diagnostics) {
        Report report = compileErrors.ofRejected(place, diagnostics);
        uncompiled.recordRejected(place, report);
        return mistake(report);
    }

    private Mistake explained(RuntimeException failure, Place place) {
        if (failure instanceof Mistake mistake) {
            return mistake;
        }
        if (failure instanceof EvaluationInterruptedException || failure instanceof EvaluationTimeoutException) {
            String opening =
                    failure instanceof EvaluationTimeoutException ? "The cell timed out" : "You interrupted the cell";
            String outcome = stopButton.endCell()
                    ? ", and it has stopped."
                    : ", but it has NOT stopped: its code is still running, and may still change variables. "
                            + "To end it, choose Kernel, Restart Kernel.";
            return mistake(new Report(opening + outcome, place, List.of(place.line(1, ""))));
        }
        if (failure.getCause() instanceof UnresolvedReferenceException unresolved) {
            return mistake(unresolved(unresolved.getSnippet()));
        }
        if (failure.getCause() instanceof EvalException thrown) {
            if (loadedMistake != null && String.valueOf(thrown.getMessage()).endsWith(loadedMistake.getMessage())) {
                return loadedMistake;
            }
            // Grading reads the class and the message in JJava's form.
            return new Mistake(failure.getMessage(), Crashes.of(thrown, places, place), cell);
        }
        if (String.valueOf(failure.getMessage()).startsWith("No result with key")) {
            // JShell compiles a return among a cell's own statements, and JJava then trips over its value.
            return mistake(new Report(TypeErrors.STRAY_RETURN, place, List.of(place.line(1, ""))));
        }
        return Crashes.ofDisplay(failure);
    }

    private Report unresolved(DeclarationSnippet needed) {
        String headline =
                "`" + needed.name() + "` did not compile. Mend it, or define what it lacks, and run that cell.";
        return compileErrors.ofUnresolved(headline, needed, places.get(needed.id()));
    }

    private Mistake mistake(Report report) {
        return new Mistake(report.headline(), report, cell);
    }
}

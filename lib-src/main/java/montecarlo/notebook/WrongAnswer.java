package montecarlo.notebook;

/** The verdict of a failed {@link Expect} check. The grader tells verdicts from accidents by this class's name. */
final class WrongAnswer extends AssertionError {
    private static final long serialVersionUID = 1;

    WrongAnswer(String verdict) {
        // Clear of the class name that the kernel puts first, and wrapped, since JupyterLab breaks inside words.
        super("\n\n✗ " + verdict.replaceAll("\\G(?=.{81})(.{1,80}) ", "$1\n  "));
        // The checker's own lines would tell a student nothing.
        setStackTrace(new StackTraceElement[0]);
    }
}

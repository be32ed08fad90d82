package montecarlo.notebook;

/** The verdict of a failed {@link Expect} check. The grader tells verdicts from accidents by this class's name. */
final class WrongAnswer extends AssertionError {
    private static final long serialVersionUID = 1;

    WrongAnswer(String verdict) {
        // On a line of its own, clear of the class names and stack trace that the kernel puts around it.
        super("\n\n✗ " + verdict + "\n");
    }
}

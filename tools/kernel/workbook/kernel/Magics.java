package workbook.kernel;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dflib.jjava.jupyter.kernel.BaseNotebookStatics;
import org.dflib.jjava.jupyter.kernel.magic.MagicTranspiler;
import org.dflib.jjava.jupyter.kernel.magic.MagicsRegistry;
import org.dflib.jjava.jupyter.kernel.magic.MagicsResolver;

/** Takes % for a command only before a command's name, and never inside a string or a comment. */
final class Magics extends MagicsResolver {
    private static final Pattern LINE = Pattern.compile("(?:^|=)\\s*%(\\w+)");
    private static final Pattern CELL = Pattern.compile("%%(\\w+)");

    private static final String CALL = BaseNotebookStatics.class.getName() + ".lineMagic(";
    private static final Pattern ENCODED = Pattern.compile("decode\\(\"([^\"]*)\"\\)");

    private final MagicsRegistry known;

    Magics(MagicsRegistry known) {
        super("(?<=(?:^|=))\\s*%", "%%", new MagicTranspiler());
        this.known = known;
    }

    /**
     * Runs %load or %classpath, which begin every notebook, without compiling the call that JJava has written for it.
     * Empty for any other snippet, and for a command that failed by itself: its compiled call will say why and where.
     */
    static Optional<Outcome> runDirectly(String snippet) {
        if (!snippet.strip().startsWith(CALL)) {
            return Optional.empty();
        }
        List<String> words = ENCODED.matcher(snippet)
                .results()
                .map(word -> new String(Base64.getDecoder().decode(word.group(1)), StandardCharsets.UTF_8))
                .toList();
        // Loading a notebook can fail half way through, and must then not be run again.
        if (words.size() != 2
                || !words.get(0).matches("load|classpath")
                || words.get(1).endsWith(".ipynb")) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Outcome(BaseNotebookStatics.lineMagic(words.get(0), words.subList(1, 2))));
        } catch (RuntimeException failure) {
            if (failure.getCause() instanceof Mistake loaded) {
                throw loaded;
            }
            return Optional.empty();
        }
    }

    /** What a command returned, which may be null. */
    record Outcome(Object value) {}

    /** Keeps each line on its line, so that a mistake's line number is the cell's. */
    @Override
    public String resolve(String source) {
        Matcher cell = CELL.matcher(source);
        if (cell.lookingAt() && known.getCellMagicNames().contains(cell.group(1))) {
            return super.resolve(source);
        }
        StringBuilder resolved = new StringBuilder();
        for (String line : source.split("(?<=\n)")) {
            Matcher magic = LINE.matcher(line);
            boolean isMagic = magic.find()
                    && known.getLineMagicNames().contains(magic.group(1))
                    && Code.of(resolved + line.substring(0, magic.end()))
                                    .bare()
                                    .charAt(resolved.length() + magic.start(1) - 1)
                            == '%';
            resolved.append(isMagic ? super.resolve(line) : line);
        }
        return resolved.toString();
    }
}

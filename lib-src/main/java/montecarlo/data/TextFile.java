package montecarlo.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import montecarlo.data.ReadOption.Topic;

/** Decides whether a file is text of a size that can be read, and in which encoding. */
final class TextFile {
    static final long MOST_BYTES = 200_000_000;

    private static final int LONGEST_LINE = 30_000_000;
    private static final List<Map.Entry<String, String>> BYTE_ORDER_MARKS = List.of(
            Map.entry("efbbbf", "UTF-8"),
            Map.entry("fffe0000", "UTF-32LE"),
            Map.entry("0000feff", "UTF-32BE"),
            Map.entry("fffe", "UTF-16LE"),
            Map.entry("feff", "UTF-16BE"));
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "504b0304", "a spreadsheet or a zip archive: save it as CSV, or unpack it",
            "d0cf11e0", "an Excel workbook: save it as CSV",
            "1f8b", "compressed with gzip: unpack it",
            "25504446", "a PDF document: export the table as CSV");
    private static final List<String> CODE_PAGES = List.of(
            "windows-1252", "windows-1250", "windows-1251", "windows-1254", "windows-31j", "GBK", "Big5", "EUC-KR");

    /** The bytes of one character beyond ASCII: a UTF-8 sequence if there is one, else a single byte. */
    private static final Pattern CHARACTER =
            Pattern.compile("[\\xC2-\\xC5][\\x80-\\xBF]|[\\xE0-\\xEF][\\x80-\\xBF]{2}|[\\x80-\\xFF]");

    private final Reading reading;
    private final Charset charset;
    private boolean mayBeMixed;

    TextFile(Reading reading) throws IOException {
        this.reading = reading;
        Path file = reading.file();
        if (!Files.isRegularFile(file)) {
            throw reading.problem(
                    Files.exists(file) ? "%s is not an ordinary file" : "there is no file %s",
                    file.toAbsolutePath().normalize());
        }
        if (Files.size(file) > MOST_BYTES) {
            throw reading.problem(
                    "it has %,d bytes, and the limit is %d MB: cut it down", Files.size(file), MOST_BYTES / 1_000_000);
        }
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(4096);
        }
        Optional<Charset> stated = stated(start);
        if (isValid(stated.orElse(StandardCharsets.UTF_8), true)) {
            charset = stated.orElse(StandardCharsets.UTF_8);
        } else {
            charset = stated.orElseGet(() -> codePage(start));
            mayBeMixed = stated.isEmpty() && charset.name().equals(CODE_PAGES.get(0));
            isValid(charset, false);
            reading.note(
                    stated.isPresent()
                            ? "Some bytes are not valid %s and were replaced."
                            : "Not UTF-8, so read as %s; if names look wrong, pass ReadOption.encoding(...).",
                    charset);
        }
    }

    BufferedReader open() throws IOException {
        return new BufferedReader(new InputStreamReader(
                Files.newInputStream(reading.file()), mayBeMixed ? StandardCharsets.ISO_8859_1 : charset));
    }

    /** The text of a line from {@link #open}. Files edited on two systems have UTF-8 in some places only. */
    String decode(String line) {
        if (!mayBeMixed || Words.isAscii(line)) {
            return line;
        }
        return CHARACTER
                .matcher(line)
                .replaceAll(found -> new String(
                        found.group().getBytes(StandardCharsets.ISO_8859_1),
                        found.group().length() > 1 ? StandardCharsets.UTF_8 : charset));
    }

    private Optional<Charset> stated(byte[] start) {
        String hex = HexFormat.of().formatHex(start, 0, Math.min(start.length, 8));
        OTHER_FORMATS.forEach((signature, advice) -> {
            if (hex.startsWith(signature)) {
                throw reading.problem("it is %s", advice);
            }
        });
        return BYTE_ORDER_MARKS.stream()
                .filter(mark -> hex.startsWith(mark.getKey()))
                .map(mark -> Charset.forName(mark.getValue()))
                .findFirst()
                .or(() -> reading.option(Topic.ENCODING).map(option -> option.value(Charset.class)))
                .or(() -> Optional.of(StandardCharsets.UTF_16LE).filter(c -> hex.matches("(?:(?!00)..00){4}")))
                .or(() -> Optional.of(StandardCharsets.UTF_16BE).filter(c -> hex.matches("(?:00(?!00)..){4}")));
    }

    /** The code page in which the top of the file has most column names that we know; Western European on a tie. */
    private static Charset codePage(byte[] start) {
        Charset best = StandardCharsets.ISO_8859_1;
        long most = -1;
        for (String name : CODE_PAGES) {
            if (Charset.isSupported(name)) {
                long known = Arrays.stream(new String(start, Charset.forName(name)).split("[^\\p{L}]+"))
                        .filter(word -> word.chars().anyMatch(c -> c > 127) && Words.isKnown(word))
                        .count();
                if (known > most) {
                    most = known;
                    best = Charset.forName(name);
                }
            }
        }
        return best;
    }

    /** Decodes the whole file, refusing binary data and lines too long to hold. */
    private boolean isValid(Charset candidate, boolean strictly) throws IOException {
        try (InputStream in = Files.newInputStream(reading.file());
                Reader text = strictly
                        ? new InputStreamReader(in, candidate.newDecoder())
                        : new InputStreamReader(in, candidate)) {
            char[] buffer = new char[1 << 14];
            int length = 0;
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    length = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : length + 1;
                    if (buffer[i] == 0) {
                        throw reading.problem("it holds binary data, not text: save it as CSV");
                    }
                }
                if (length > LONGEST_LINE) {
                    throw reading.problem("a line has more than %,d characters, which is the limit", LONGEST_LINE);
                }
            }
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}

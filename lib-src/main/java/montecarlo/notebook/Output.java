package montecarlo.notebook;

import java.util.LinkedHashMap;
import java.util.Map;

/** One output of a cell, in each of its media types. */
record Output(Map<String, Object> data) {
    static Output of(String text, String html) {
        return new Output(Map.of()).with("text/plain", text).with("text/html", html);
    }

    Output with(String mediaType, Object content) {
        Map<String, Object> more = new LinkedHashMap<>(data);
        more.put(mediaType, content);
        return new Output(more);
    }

    String text() {
        return (String) data.get("text/plain");
    }

    String html() {
        return (String) data.get("text/html");
    }
}

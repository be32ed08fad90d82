package montecarlo.data;

import java.util.List;
import java.util.function.Predicate;

/** One row of a file: its line number from 1, its text, and its trimmed cells. */
record Row(int line, String text, List<String> cells) {
    /** The cell, or "" beyond the row's end. */
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** The first column whose cell passes the test, or −1. */
    int find(Predicate<String> test) {
        for (int column = 0; column < cells.size(); column++) {
            if (test.test(cells.get(column))) {
                return column;
            }
        }
        return -1;
    }

    /** Whether any cell outside one column is a number. */
    boolean hasNumberBeside(int column) {
        for (int other = 0; other < cells.size(); other++) {
            if (other != column && Decimals.isNumber(cells.get(other))) {
                return true;
            }
        }
        return false;
    }

    boolean isComment() {
        return text.startsWith("//") || text.startsWith("#") && !Words.isMissing(cell(0)) && !Words.isFailure(cell(0));
    }
}

package montecarlo.data;

import static montecarlo.data.Reading.quote;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import montecarlo.data.ReadOption.Topic;

/** Reads one column of dates, all with day, month and year in the same order. */
final class Dates {
    private static final Map<ReadOption, String> ORDERS = Map.of(
            ReadOption.DAY_FIRST,
            "day first",
            ReadOption.MONTH_FIRST,
            "month first",
            ReadOption.YEAR_FIRST,
            "year first");

    private final Reading reading;
    private final Sheet sheet;
    private final int firstLine;
    private final int column;
    private final Set<String> remarks = new HashSet<>(Set.of(""));
    private ReadOption order;
    private String evidence;

    Dates(Reading reading, Sheet sheet, int firstLine, int column) {
        this.reading = reading;
        this.sheet = sheet;
        this.firstLine = firstLine;
        this.column = column;
        order = reading.option(Topic.DATE_ORDER).orElse(null);
        evidence = String.valueOf(order);
    }

    LocalDate value(Row row, DateSpelling spelling) {
        if (remarks.add(spelling.remark())) {
            reading.note("%s", spelling.remark());
        }
        if (spelling.isFixed()) {
            return spelling.dayFirst();
        }
        if (order == null) {
            resolve();
        }
        if (spelling.in(order) == null) {
            throw reading.problem(
                    row.line(),
                    "%s is not a date when read %s, the order given by %s",
                    quote(row.cell(column)),
                    ORDERS.get(order),
                    evidence);
        }
        return spelling.in(order);
    }

    /** Strikes out each order in which some date does not exist. Any doubt that is left goes to the user. */
    private void resolve() {
        List<ReadOption> orders =
                new ArrayList<>(List.of(ReadOption.DAY_FIRST, ReadOption.MONTH_FIRST, ReadOption.YEAR_FIRST));
        Map<ReadOption, Long> travelled = new HashMap<>();
        DateSpelling[] previous = {null};
        sheet.scan(firstLine, row -> {
            DateSpelling date = DateSpelling.of(row.cell(column), false);
            if (date != null && !date.isFixed() && orders.stream().anyMatch(o -> date.in(o) != null)) {
                if (orders.removeIf(o -> date.in(o) == null) || previous[0] == null) {
                    evidence = quote(row.cell(column)) + " on line " + row.line();
                }
                for (ReadOption o : orders) {
                    long step = previous[0] == null
                            ? 0
                            : date.in(o).toEpochDay() - previous[0].in(o).toEpochDay();
                    travelled.merge(o, Math.abs(step), Long::sum);
                }
                previous[0] = date;
            }
            return orders.size() > 1;
        });
        // Nearly every dd/mm/yy is also a valid yy/mm/dd, but then the rows leap about by years.
        if (orders.size() > 1
                && travelled.getOrDefault(ReadOption.YEAR_FIRST, 0L) > 10 * travelled.get(orders.get(0))) {
            orders.remove(ReadOption.YEAR_FIRST);
        }
        if (orders.size() > 1) {
            sheet.forEach(firstLine, row -> requireAgreement(row, orders));
        }
        order = orders.get(0);
        reading.note("Dates are %s%s.", ORDERS.get(order), orders.size() == 1 ? ", going by " + evidence : "");
    }

    private void requireAgreement(Row row, List<ReadOption> orders) {
        DateSpelling date = DateSpelling.of(row.cell(column), false);
        if (date != null && orders.stream().map(date::in).distinct().count() > 1) {
            throw reading.problem(
                    row.line(),
                    "the date %s is ambiguous, and no other line tells the order of day and month. Pass %s",
                    quote(row.cell(column)),
                    orders.stream().map(o -> o + " for " + date.in(o)).collect(Collectors.joining(" or ")));
        }
    }
}

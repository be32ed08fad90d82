package montecarlo.estimation;

import java.util.ArrayList;
import java.util.List;
import montecarlo.internal.Rows;

/** A quantity to estimate, with its control variates. */
record Target(Quantity quantity, List<Control> controls) {
    record Control(Quantity quantity, double mean) {}

    Target with(Control control) {
        List<Control> more = new ArrayList<>(controls);
        more.add(control);
        return new Target(quantity, List.copyOf(more));
    }

    /** The quantity and then each control: the rows that a block yields for this target. */
    List<Quantity> rows() {
        List<Quantity> rows = new ArrayList<>(List.of(quantity));
        controls.forEach(control -> rows.add(control.quantity()));
        return rows;
    }

    /** Makes row {@code first} into Y − Σ β (X − μ), from the controls' rows that follow it. */
    void subtractControls(double[] coefficients, double[][] rows, int first, int count) {
        for (int c = 0; c < coefficients.length; c++) {
            double[] control = rows[first + 1 + c];
            Rows.affine(-controls.get(c).mean(), 1, control, control, count);
            Rows.addScaled(-coefficients[c], control, rows[first], count);
        }
    }
}

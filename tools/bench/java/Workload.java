/** The contracts that every implementation prices. */
enum Workload {
    EUROPEAN(1),
    EULER(64),
    ASIAN(64),
    BARRIER(64),
    BASKET(1);

    static final double SPOT = 100;
    static final double STRIKE = 110;
    static final double RATE = 0.05;
    static final double VOLATILITY = 0.5;
    static final double MATURITY = 1;
    static final double LEVEL = 90;
    static final int STEPS = 64;

    /** Hulley, Lotter and McWalter's Example 4.1. */
    static final class Basket {
        static final double[] SPOTS = {25, 55, 120};
        static final double[] VOLATILITIES = {0.40, 0.25, 0.30};
        static final double[][] CORRELATION = {{1, 0.8, 0.9}, {0.8, 1, 0.75}, {0.9, 0.75, 1}};
        static final double STRIKE = 200;
        static final double RATE = 0.1;
        static final double MATURITY = 1.5;
    }

    final int steps;

    Workload(int steps) {
        this.steps = steps;
    }
}

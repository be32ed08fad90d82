/** Prints the tables of docs/validation.md, given the number of seeds and the number of normals. */
final class Validate {
    private Validate() {}

    public static void main(String[] arguments) {
        int seeds = Integer.parseInt(arguments[0]);
        Report report = new Report();
        Calibration.run(seeds, report);
        GeneratorTests.run(seeds, report);
        NormalTests.run(Long.parseLong(arguments[1]), report);
        System.exit(report.close());
    }
}

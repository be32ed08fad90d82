// A little of everything, run once at set-up so that the JVM can archive the classes that a chapter loads.
%classpath ../../lib/*.jar
var stock = Gbm.riskNeutral(100, 0.05, 0.2);
var dates = TimeGrid.uniform(1, 4);
record Contract(String name, double strike) {}
Estimate price(Contract contract) {
    Payoff payoff = path -> Math.max(path.last() - contract.strike(), 0);
    return MonteCarlo.of(stock, dates, payoff).antithetic().control(PricePath::last, 100).run(20_000);
}
Estimate call = price(new Contract("call", 105));
show(call);
show(MonteCarlo.of(stock, dates, Payoffs.asianCall(100)).bridge().sobol().randomised(16).run(1024));
double[] draws = generate(100, i -> new Rng(i).nextGaussian());
for (int i = 0; i < 2; i++) print(format("%.2f", Arrays.stream(draws).sum()), "draw " + i);
show(Tables.of("Prices", "contract", "price").row("call", call).row("stock", 100.0));
show(Check.of("The call").exact("its formula", Analytic.call(stock, 1, 105), call));
Chart.of("Paths", "time", "price")
    .paths("stock", dates.times(), Scenarios.simulate(stock, dates, 4, 1).paths())
    .points("dates", dates.times(), dates.times())
    .curve("forward", 0, 1, stock::forward)
    .horizontal("strike", 105)
    .describe("Four paths.")

"""What a student who knows Python or MATLAB is told, on one real kernel."""

import subprocess

import pytest
from live_kernel import session

from workbook_tools.setup.jdk import find_jdk

GIVEN = """
double[] a = {1, 2, 3};
double x = 2, dW = 0.1;
int n = 3;
var xs = new ArrayList<Double>(List.of(1.0));
DoubleUnaryOperator twice = t -> 2 * t;
var estimate = Estimate.of(1, 0.1, 100);
"""

MENDED = [
    ("double y = 2 * (x + 1) ** -a[0];", "double y = 2 * Math.pow(x + 1, -a[0]);"),
    ("double y = -x**2**n;", "double y = -Math.pow(x, Math.pow(2, n));"),
    ("x^2 + 2*x^3", "Math.pow(x, 2) + 2*Math.pow(x, 3)"),
    ("int[] pair(int N, int n) {\n  return {N, n};\n}", "return new int[] {N, n};"),
    ("double[] both() {\n  return x, 2 * x;\n}", "return new double[] {x, 2 * x};"),
    ("def f(x, n):\n    return x", "double f(double x, int n) {"),
    ("function y = f(x)\n  y = x;\nend", "double f(double x) {"),
    ("double f(x, y) { return x; }", "double f(double x, double y) { return x; }"),
    ("if x > 0 and not n == 1:\n    x = 1", "if (x > 0 && !(n == 1)) {"),
    ("if (x > 0) {\n} elif (x < 0 or n > 1) {\n}", "} else if (x < 0 || n > 1) {"),
    ("if (x ~= 1) print(x);", "if (x != 1) print(x);"),
    ("if (n = 1) print(n);", "if (n == 1) print(n);"),
    ("for i in range(len(a)):\n    print(i)", "for (int i = 0; i < a.length; i++) {"),
    ("for i in range(n, 0, -1):\n    print(i)", "for (int i = n; i > 0; i--) {"),
    ("for (v in a) {\n}", "for (var v : a) {"),
    ("for k = 1:2:n\n  disp(k)\nend", "for (int k = 1; k <= n; k += 2) {"),
    ("for (k = 0; k < n; k++) print(k);", "for (int k = 0; k < n; k++) print(k);"),
    ("x = 2; # it's two", "x = 2; // it's two"),
    ("% it's two\nx = 2;", "// it's two"),
    ("print('x ** 2')", 'print("x ** 2");'),
    ('print(f"{x:.3f}% of {n}")', 'print(format("%.3f%% of %s", x, n));'),
    ("b = [1, 2, 3]", "double[] b = new double[] {1, 2, 3};"),
    ("double[][] m = [1 2; 3 4];", "double[][] m = {{1, 2}, {3, 4}};"),
    ("double[] c = a[1:-1];", "double[] c = Arrays.copyOfRange(a, 1, a.length - 1);"),
    ("double y = x if x > 0 else 0;", "double y = x > 0 ? x : 0;"),
    ("double[] z = new double(n);", "double[] z = new double[n];"),
    ("a(1)", "a[1]"),
    ("a[end]", "a[a.length - 1]"),
    ("twice(x)", "twice.applyAsDouble(x)"),
    ("xs[0]", "xs.get(0)"),
    ("len(a) + len(xs)", "a.length + xs.size()"),
    ("a.size() + xs.length", "a.length + xs.size()"),
    ("np.exp(x) + math.pi", "Math.exp(x) + Math.PI"),
    ("a * 2", "map(a, each -> each * 2)"),
    ("0 < x < 1", "0 < x && x < 1"),
    ("boolean ok = True;", "boolean ok = true;"),
    ("S0 = 100;", "double S0 = 100;"),
    ("double u = 1\ndouble w = 2;", "double u = 1;"),
    ("int k = 2.5 * n;", "double k = 2.5 * n;"),
    ("int paths = 1e6;", "int paths = 1_000_000;"),
    ("estimate.standard_error()", "estimate.standardError()"),
    ("estimate.value", "estimate.value()"),
    ("help(Normal)", "help(Normal.class)"),
    ("{\n  double sum = 0;\n  xs.forEach(v -> sum += v);\n}", "double[] sum = {0};"),
    (
        "for (int i = 0; i < n; i++) generate(n, j -> i);",
        "for (int i = 0; i < n; i++) { int iNow = i; generate(n, j -> iNow); }",
    ),
]

EXPLAINED = [
    ("import numpy as np", "Python's modules are not here"),
    ("np.random.normal(0, 1)", "nextGaussian()"),
    ("[t * t for t in a]", "no comprehensions"),
    ("linspace(0, 1, count=5)", "no named arguments"),
    ("a.append(3)", "length is fixed"),
    ("Normal.cdf(1, 2)", "was given (int, int), but it takes: cdf(double x)"),
    (
        "double f() {\n  if (n > 0) {\n    return 1;\n  return 2;\n}",
        "line 2 | if (n > 0) { ^ This {",
    ),
    ("double f() {\n  if (n > 0) return 1;\n}", "line 3 | } ^ The method can reach"),
    ("x = 2;\n\nx = a[-1];", "line 3 | x = a[-1]; The valid indices are 0 to 2. A negative"),
    ("double[][] rows = new double[2][];\nrows[0][0]", '"rows[0]" is null'),
    ("int deep(int k) { return deep(k + 1); }\ndeep(1)", "nested too deeply"),
    ("new double[500_000_000]", "Keep running sums"),
    ("Normal.quantile(2)", "Normal.quantile refused: p must be"),
    ("MonteCarlo.uniform(1,\n  u -> u[1]).run(10_000)", "line 2 | u -> u[1]"),
]


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    with session(tmp_path_factory.mktemp("mistakes")) as started:
        assert started.run(GIVEN) == ("", None)
        yield started


@pytest.mark.parametrize(("typed", "java"), MENDED)
def test_a_habit_is_shown_the_java_that_was_meant(kernel, typed, java):
    result = kernel.run(typed)
    assert result.error
    assert result.mended[:1] == [java], result.text


@pytest.mark.parametrize(("typed", "phrase"), EXPLAINED)
def test_a_failure_is_explained_in_a_few_lines_of_the_students_own(kernel, typed, phrase):
    result = kernel.run(typed)
    assert result.error
    assert phrase in result.prose
    assert len(result.text.splitlines()) <= 10
    assert not any(noise in result.text for noise in ["dflib", "jshell", "REPL", "$Cell", "\tat "])


def test_valid_java_that_resembles_a_habit_runs_without_remark(kernel):
    cell = """int valid(int lambda, int and, int end) {
        char quote = '\\'';  // x ** 2, # and 'quoted'
        String text = "def f(x): %time # 1/2";
        return (lambda ^ and) * end
          %and + quote + text.length();
    }
    valid(1, 4, 3)"""
    assert kernel.run(cell) == (f"{(1 ^ 4) * 3 % 4 + 39 + 21}\n", None)


def test_advice_is_not_drawn_from_strings_comments_or_valid_lines(kernel):
    result = kernel.run('int end = 1 +; // x ** 2\nint or = 2; String s = "a and b";')
    assert "A value is missing after the +" in result.text
    assert "line 2" not in result.text
    assert "Math.pow" not in result.text


def test_a_valid_part_of_a_statement_is_not_blamed_for_a_mistake_beside_it(kernel):
    cell = """{
        int broken = 1 +;
        DoubleStream.of(a)
            .map(Math::sin)
            .map(returns -> Math.max(returns, 0));
    }"""
    assert kernel.run(cell).text.count("line ") == 1


def test_undefined_names_are_noted_at_once_and_a_forward_reference_stays_legal(kernel):
    result = kernel.run("double g(double x) { return exp(x) + dw; }")
    assert not result.error
    assert result.mended == ["double g(double x) { return Math.exp(x) + dW; }"]
    assert "`g` did not compile" in kernel.run("g(1)").error["evalue"]
    assert kernel.run("int early() { return late(); }\nint late() { return 4; }") == ("", None)
    assert "`later` is not defined" in kernel.run("int sooner() { return later(); }").text
    assert kernel.run("int later() { return 5; }\nsooner()") == ("5\n", None)


@pytest.mark.parametrize(
    ("broken", "why"),
    [
        ("double answer(double t) { return t ** 1; }", "Math.pow"),
        ('double answer(double t) { return "t"; }', "This is a String"),
        ("double answer(double t) { return tt; }", "`tt` is not defined"),
        ("double answer(double t) {\n  return t;", "never closed"),
        ("double answer double t) { return t; }", "closes nothing"),
        ("def answer(t):\n    return t", "Java has no def"),
        ("int helper = 1 +;\ndouble answer(double t) { return -t; }", "value is missing"),
    ],
)
def test_no_check_passes_on_the_version_before_one_that_did_not_compile(kernel, broken, why):
    right = """double answer(double t) { return t; }
    double caller(double t) { return answer(t); }
    DoubleUnaryOperator held = t -> answer(t);"""
    calls = ["answer(1)", "caller(1)", "held.applyAsDouble(1)"]
    checks = [f'Expect.close("it", {call}, 1, 1e-9);' for call in calls]
    kernel.run(right)
    assert not kernel.run("\n".join(checks)).error
    kernel.run(broken)
    for check in checks:
        result = kernel.run(check)
        assert "`answer`" in result.error["evalue"]
        assert "compile" in result.error["evalue"]
        assert why in result.prose
    assert kernel.run("x + 1") == ("3.0\n", None)


def test_a_check_says_why_an_answer_never_compiled(kernel):
    kernel.run("double firstTry(double t) {\n  return t\n}")
    result = kernel.run('{ Expect.close("it", firstTry(1), 1, 1e-9); }')
    assert "`firstTry` did not compile" in result.prose
    assert result.mended == ["return t;"]


def test_a_failed_check_shows_its_verdict_alone_and_grading_can_read_it(kernel):
    result = kernel.run('Expect.close("it", 2, 1, 1e-9);')
    assert result.text.startswith("✗ it is 2")
    assert result.error["evalue"].split() == [
        "montecarlo.notebook.WrongAnswer,",
        *result.text.split(),
    ]


@pytest.mark.parametrize(
    ("before", "typed", "phrase"),
    [
        ("int sq(int t) { return t; }", "double sq(double t) { return t; }", "Both now exist"),
        ("record R(int i) {} var r = new R(1);", "record R(long i) {}", "reset to null: `r`"),
        ("int one() { return 1; } IntSupplier h = () -> one();", "int one() { return 2; }", "old"),
        ("", 'System.out.println("a = " + a);', "use print(a)"),
        ("", "double half = 1 / 2 * x;", "1 / 2 is 0"),
        ("", "int million = 10^6;", "exclusive or"),
        ("", "int halved = n // 2;", "begins a comment"),
    ],
)
def test_valid_java_that_surprises_gets_a_note(kernel, before, typed, phrase):
    kernel.run(before)
    result = kernel.run(typed)
    assert not result.error
    assert phrase in result.prose


@pytest.mark.parametrize(
    "loop",
    [
        "double v = 0; while (v < 1) { v *= 2; spins++; }",
        "MonteCarlo.uniform(1, u -> { while (u[0] < 2) spins++; return 0; }).run(10_000)",
    ],
)
def test_the_stop_button_ends_a_loop(kernel, loop):
    kernel.run("long spins = 0;")
    result = kernel.run('{ print("go"); ' + loop + "; }", stop_after_output=True)
    assert "it has stopped" in result.prose
    running = """Thread.getAllStackTraces().values().stream()
        .filter(stack -> Arrays.toString(stack).contains("REPL.")).count()"""
    assert kernel.run(running).text == "1\n"  # This very cell.


def test_shift_tab_and_help_give_javadoc_without_its_markup(kernel):
    shown = kernel.inspect('format("a", 1)|')["text/plain"]
    assert "String.format with a decimal point" in shown
    for place in ["Monte|Carlo", "Expect|", "scaled(|", "Chart.o|f("]:
        text = kernel.inspect(place)["text/plain"]
        assert "\n" in text
        assert not any(markup in text for markup in ["{@", "@param", "<p>", "<pre>"])
    assert "Normal.cdf(double x): double The distribution" in kernel.run("help(Normal.class)").prose


def test_the_first_tab_knows_the_packages_on_the_class_path(kernel):
    assert "estimation." in [it.rstrip(".") + "." for it in kernel.complete("import montecarlo.es")]


def test_a_loaded_script_runs_once_and_its_failures_are_named(kernel, tmp_path):
    script = tmp_path / "script.jsh"
    script.write_text('print("loading");\nint loaded = 7;\nint[] none = {};\nnone[loaded] = 1;\n')
    shown = kernel.run(f"%load {script}")
    assert shown.text.count("loading\n") == 1
    assert "none[loaded] = 1;" in shown.text
    assert "ArrayIndexOutOfBounds" in shown.error["evalue"]
    assert kernel.run("loaded") == ("7\n", None)
    assert "absent.jsh" in kernel.run(f"%load {tmp_path / 'absent.jsh'}").error["evalue"]


def test_a_notebooks_own_print_and_help_come_first(kernel):
    own = (
        "int print(Object o) { return 1; }\nint help(double... v) { return 2; }\nprint(a) + help(1)"
    )
    assert kernel.run(own) == ("3\n", None)


def test_a_folder_added_to_the_class_path_is_seen_beside_the_library(kernel, tmp_path):
    (tmp_path / "Extra.java").write_text("package own; public class Extra { public int n = 41; }")
    subprocess.run([find_jdk().tool("javac"), "-d", ".", "Extra.java"], cwd=tmp_path, check=True)
    assert kernel.run("new own.Extra().n").error
    assert not kernel.run(f"%classpath {tmp_path}").error
    assert kernel.run("new own.Extra().n + Normal.cdf(0)") == ("41.5\n", None)


# Last, since these leave the kernel the worse for wear.
def test_the_stop_button_admits_a_loop_that_it_cannot_end(kernel):
    kernel.run("var gate = new java.util.concurrent.Semaphore(0);")
    waits = '{ System.out.println("go"); gate.acquireUninterruptibly(); }'
    assert "has NOT stopped" in kernel.run(waits, stop_after_output=True).prose


def test_the_kernel_outlives_a_cell_that_fills_the_heap(kernel):
    fills = "var all = new ArrayList<double[]>(); while (true) all.add(new double[10_000]);"
    assert "OutOfMemoryError" in kernel.run(fills).text
    assert kernel.run("all = null; 1 + 1") == ("2\n", None)
